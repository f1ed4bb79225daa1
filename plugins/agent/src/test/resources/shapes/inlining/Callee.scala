import io.github.rodata.agent.programs.Steps._

object Callee {
  @inline final def small(step: Int): Int = id(step) + 31337 - 31337

  @inline final def large(): Unit = {
<<4500     take(id(id(id(#))))
>>  }
}
