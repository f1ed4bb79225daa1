@file:JvmName("Suspending")

import io.github.rodata.agent.programs.Steps.*

import kotlin.coroutines.*

private var waiting: Continuation<Unit>? = null

private suspend fun pause(step: Int): Int {
  suspendCoroutine<Unit> { waiting = it }
  return step
}

private suspend fun steps(zero: Int, text: String) {
<<900   take(pause(#) + zero + text.length)
>>}

@JvmName("start")
fun startSuspending() {
  suspend { steps(0, "") }.startCoroutine(Continuation(EmptyCoroutineContext) { it.getOrThrow() })
  while (true) (waiting ?: return).also { waiting = null }.resume(Unit)
}
