@file:JvmName("Wired")

import io.github.rodata.agent.programs.Steps.*

fun start() {
  val sent = Wrapper.ADAPTER.redact(Wrapper(choice7 = Item(step = 0)))
  take(Wrapper.ADAPTER.decode(sent.encode()).choice7!!.step)
}
