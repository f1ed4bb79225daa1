package app

import lib.*

suspend fun main() {
    val box = Box("a name")
    listOf(
        PUBLIC,
        plain(),
        inlined(),
        withObject { "1" },
        withLambda { "2" }(),
        reified<Box>(),
        property,
        named { "3" },
        suspending { "4" },
        Meters(5).show { "6" },
        box.member { "7" },
        box,
        box.template(),
        Box.hidden(),
        object : Shape {}.describe(),
        choose("second case"),
        plain() === "MOVES: a plain function",
        bytes(),
    ).forEach(::println)
}
