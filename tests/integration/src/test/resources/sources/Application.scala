package app

import lib._

object Application {
  def main(args: Array[String]): Unit = {
    val box = Box("a name")
    println(List(box, box.field, box.describe, box.later, Library.Constant, Library.symbol))
    println(Library.inlined("1"))
    println(Library.choose("second case"))
    println(Library.plain() eq "MOVES: a plain method")
    println(Library.plain())
  }
}
