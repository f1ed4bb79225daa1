package app

import io.github.rodata.integration.programs.ArrayPrinter.{next, show}

object Tables {
  show(Array(true, false, true))
  show(Array[Byte](-128, 0, 127))
  show(Array[Short](-32768, 0, 32767))
  show(Array('a', '\u0000', '\uffff'))
  show(Array(Int.MinValue, 0, 100000))
  show(Array(Long.MinValue, 0L, 1L, 1L << 40))
  show(Array(-0f, 0f, 2f, Float.NaN, 1e-45f))
  show(Array(-0d, 0d, 1d, Double.NaN, 4.9e-324))
  show(Array("one", null, "", "one more"))
  show(Array(Array(Array(1, 2), Array(3, 4)), Array(Array(5, 6), Array(7, 8))))
  show(Array(Array(1L), new Array[Long](0), null, Array(0L, 0L, 3L)))
  show(Array(Array("a", null), null, Array("b")))
  show(Array(Array[AnyRef]("key", "value"), Array[AnyRef]("list", Array("x", "y")), Array[AnyRef]("none", null)))
  show(Array(1, next(), 3,
    if (next() > 1) next() else 0, 5))
  show(Array[AnyRef]("first", Int.box(next()), Array(1, 2), ("number " + next()).intern(), "last"))

  def main(args: Array[String]): Unit =
    for (_ <- 1 to 2) {
      val often = new Often
      show(often.own)
      show(often.rows())
      show(often.partly())
    }
}

class Often {
  val own = Array(MANY)

  def rows() = Array(Array(MANY), Array(MANY))

  def partly() = Array(MANY, next(), MANY)
}
