package lib

import io.github.rodata.Literals
import java.util.Base64
import java.util.HexFormat

// A class with an inline function stays as it is, so these have a file of their own.

fun plain() = "MOVES: a plain function"

fun bytes() =
    listOf(
        Literals.hex("F0 1D ED"),
        "F01DED, in UTF-8".toByteArray(),
        "F01DED, in UTF-16".toByteArray(Charsets.UTF_16BE),
        Base64.getDecoder().decode("F01DEDAA"),
        HexFormat.of().parseHex("F01DED"),
    ).map { it.contentToString() }
