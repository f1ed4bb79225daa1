fun main() = println("The square of 1234 is ${squares["1234"]}.")
