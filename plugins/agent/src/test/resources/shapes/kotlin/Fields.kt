@file:JvmName("Fields")

import io.github.rodata.agent.programs.Steps.*

class FieldsClass(zero: Int) {
<<3000   val field#: Int = id(id(#) + zero).also(::take)
>>}

@JvmName("start")
fun startFields() = check(FieldsClass(0).field7 == 7)
