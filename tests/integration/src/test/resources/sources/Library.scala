package lib

trait Shape {
  val field = "a field of a trait"
  def describe = "a method of a trait"
}

case class Box(name: String) extends Shape {
  lazy val later = s"a lazy template with $name"
}

object Library {
  final val Constant = "a constant"

  def plain(): String = "MOVES: a plain method"

  @inline final def inlined(suffix: => String): String = "an inline method, ".concat(suffix)

  def choose(word: String): Int = word match {
    case "first case"  => 1
    case "second case" => 2
    case _             => 0
  }

  def symbol: Symbol = Symbol("a symbol")
}
