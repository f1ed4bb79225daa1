@file:JvmName("Tables")

package app

import io.github.rodata.integration.programs.ArrayPrinter.next
import io.github.rodata.integration.programs.ArrayPrinter.show

object Once {
    init {
        show(booleanArrayOf(true, false, true))
        show(byteArrayOf(-128, 0, 127))
        show(shortArrayOf(-32768, 0, 32767))
        show(charArrayOf('a', '\u0000', '\uffff'))
        show(intArrayOf(Int.MIN_VALUE, 0, 100000))
        show(longArrayOf(Long.MIN_VALUE, 0, 1, 1L shl 40))
        show(floatArrayOf(-0f, 0f, 2f, Float.NaN, 1e-45f))
        show(doubleArrayOf(-0.0, 0.0, 1.0, Double.NaN, 4.9e-324))
        show(arrayOf("one", null, "", "one more"))
        show(arrayOf(arrayOf(intArrayOf(1, 2), intArrayOf(3, 4)), arrayOf(intArrayOf(5, 6), intArrayOf(7, 8))))
        show(arrayOf(longArrayOf(1), longArrayOf(), null, longArrayOf(0, 0, 3)))
        show(arrayOf(arrayOf("a", null), null, arrayOf<String?>("b")))
        show(arrayOf<Array<Any?>>(arrayOf("key", "value"), arrayOf("list", arrayOf("x", "y")), arrayOf("none", null)))
        show(intArrayOf(1, next(), 3,
            if (next() > 1) next() else 0, 5))
        show(arrayOf<Any>("first", next(), intArrayOf(1, 2), "number ${next()}".intern(), "last"))
    }
}

class Often {
    val own = intArrayOf(MANY)

    fun rows() = arrayOf(intArrayOf(MANY), intArrayOf(MANY))

    fun partly() = intArrayOf(MANY, next(), MANY)
}

fun main() {
    Once.hashCode()
    repeat(2) {
        val often = Often()
        show(often.own)
        show(often.rows())
        show(often.partly())
    }
}
