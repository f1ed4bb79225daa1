@file:JvmName("Branches")

import io.github.rodata.agent.programs.Steps.*

private fun pick(key: Int): Int = when (key) {
<<2000   # -> id(#) + id(key) * id(0) + id(0) + id(0) + id(0)
>>  else -> -1
}

@JvmName("start")
fun startBranches() = generateSequence(0) { it + 1 }.map(::pick).takeWhile { it >= 0 }.forEach(::take)
