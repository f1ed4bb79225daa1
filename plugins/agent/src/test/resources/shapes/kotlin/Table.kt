@file:JvmName("Table")

import io.github.rodata.agent.programs.Steps.*

@JvmName("start")
fun startTable() = mapOf<String, Int>(
<<3500   Pair<String, Int>("key#", #),
>>).values.forEach(::take)
