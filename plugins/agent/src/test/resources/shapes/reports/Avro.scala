import com.sksamuel.avro4s._
import io.github.rodata.agent.programs.Steps._

final case class Entity(<<20 field#: String, >>step: Int)

class AvroFormats {
  val all = List[RecordFormat[Entity]](<<24 RecordFormat[Entity], >>null).init
}

object Avro {
  def start(): Unit = new AvroFormats().all.zipWithIndex.foreach { case (format, step) =>
    take(format.from(format.to(Entity(<<20 "#", >>step))).step)
  }
}
