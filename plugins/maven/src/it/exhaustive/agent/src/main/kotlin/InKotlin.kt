object InKotlin
