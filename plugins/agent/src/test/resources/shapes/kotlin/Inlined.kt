@file:JvmName("Inlined")

import io.github.rodata.agent.programs.Steps.*

private inline fun tag(out: StringBuilder, name: String, body: () -> Unit) {
  out.append('<').append(name).append('>')
  try { body() } finally { out.append("</").append(name).append('>') }
}

@JvmName("start")
fun startInlined() {
  val out = StringBuilder()
<<1000   tag(out, "p") { take(#) }
>>}
