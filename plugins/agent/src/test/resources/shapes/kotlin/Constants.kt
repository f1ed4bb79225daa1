@file:JvmName("Constants")

import io.github.rodata.agent.programs.Steps.*

enum class ConstantsEnum(val step: Int) {
<<4000   C#(#),
>>}

@JvmName("start")
fun startConstants() = ConstantsEnum.entries.forEach { take(it.step) }
