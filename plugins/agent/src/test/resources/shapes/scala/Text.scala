import io.github.rodata.agent.programs.Steps._

object Text {
  def start(): Unit = "<<15000 #,>>".split(",").foreach(step => take(step.toInt))
}
