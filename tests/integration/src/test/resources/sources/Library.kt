package lib

const val PUBLIC = "a public constant"
private const val PRIVATE = "a private constant"

inline fun inlined(suffix: () -> String = { "an inlined default" }) =
    "an inline function, " + suffix()

inline fun withObject(crossinline suffix: () -> String) =
    object : Any() {
        override fun toString() = "an object in an inline function, " + suffix()
    }

inline fun withLambda(crossinline suffix: () -> String): () -> String = {
    "a lambda in an inline function, " + suffix()
}

inline fun <reified T> reified() = "a reified function of " + T::class.java.name

inline val property: String
    get() = "an inline property"

@JvmName("renamed")
inline fun named(suffix: () -> String) = "an inline function with a JVM name, " + suffix()

suspend inline fun suspending(suffix: () -> String) = "a suspending inline function, " + suffix()

@JvmInline
value class Meters(val value: Int) {
    inline fun show(suffix: () -> String) = "$value in a value class, " + suffix()
}

data class Box(val name: String) {
    inline fun member(suffix: () -> String) = "an inline member, " + suffix()

    fun template() = "a template with $name and $PRIVATE"

    companion object {
        private const val HIDDEN = "a constant of a companion"

        fun hidden() = HIDDEN
    }
}

interface Shape {
    fun describe() = "a default method"
}

fun choose(word: String) =
    when (word) {
        "first case" -> 1
        "second case" -> 2
        else -> 0
    }
