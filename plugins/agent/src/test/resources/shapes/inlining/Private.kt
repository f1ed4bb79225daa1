@file:JvmName("Private")

import io.github.rodata.agent.programs.Steps.*

private inline fun steps(zero: Int, crossinline sink: (Int) -> Unit) = object : Runnable {
  override fun run() {
<<2500     sink(id(id(#)) + zero)
>>  }
}

fun start() = steps(0) { take(it) }.run()
