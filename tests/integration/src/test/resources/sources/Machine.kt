package app

import kotlin.coroutines.Continuation
import kotlin.coroutines.EmptyCoroutineContext
import kotlin.coroutines.resume
import kotlin.coroutines.startCoroutine
import kotlin.coroutines.suspendCoroutine

private val waiting = ArrayDeque<() -> Unit>()

private suspend fun later(value: Int): Int = suspendCoroutine { waiting.add { it.resume(value) } }

private suspend fun work(rounds: Int): String {
    val log = StringBuilder()
    var sum = 0L
    for (round in 0 until rounds) {
        try {
            sum += later(round) * 31 + 100 / later(round % 3)
            when (later(round) % 4) {
                0 -> log.append(listOf(round, later(7)).map { it * sum })
                1 -> synchronized(log) { log.append(sum / 2.0) }
                else -> continue
            }
        } catch (e: ArithmeticException) {
            log.append("caught ${later(round)}")
        } finally {
            sum += later(1)
        }
    }
    return "$log $sum"
}

fun main() {
    suspend { work(12) }.startCoroutine(Continuation(EmptyCoroutineContext) { println(it) })
    while (waiting.isNotEmpty()) waiting.removeFirst()()
}
