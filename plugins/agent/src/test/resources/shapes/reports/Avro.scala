import com.sksamuel.avro4s._
import io.github.rodata.agent.programs.Steps._

final case class Leaf(a: Int, b: String, c: Option[String], d: Long)
final case class Twig(<<6 leaf#: Leaf, >>step: Int)
final case class Bough(<<6 twig#: Twig, >>step: Int)
final case class Entity(<<3 bough#: Bough, >>step: Int)

object Avro {
  def start(): Unit = {
    val twig = Twig(<<6 Leaf(#, "b", Some("c"), 4), >>0)
    val bough = Bough(<<6 twig, >>0)
    val entity = Entity(<<3 bough, >>0)
    val format = RecordFormat[Entity]
    take(if (format.from(format.to(entity)) == entity) 0 else -1)
  }
}
