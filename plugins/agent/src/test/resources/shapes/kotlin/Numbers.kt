@file:JvmName("Numbers")

import io.github.rodata.agent.programs.Steps.*

@JvmName("start")
fun startNumbers() = intArrayOf(<<9000 #, >>).forEach(::take)
