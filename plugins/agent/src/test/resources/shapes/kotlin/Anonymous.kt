@file:JvmName("Anonymous")

import io.github.rodata.agent.programs.Steps.*

@JvmName("start")
fun startAnonymous() = object : Runnable {
  override fun run() {
<<4500     take(id(id(id(#))))
>>  }
}.run()
