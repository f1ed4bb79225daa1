@file:JvmName("Values")

import io.github.rodata.agent.programs.Steps.*

<<4000 val value#: List<Int> = listOf<Int>(id(id(#)))
>>
@JvmName("start")
fun startValues() {
<<4000   take(value#[0])
>>}
