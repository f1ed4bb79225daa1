import io.github.rodata.agent.programs.Steps._

object Values {
<<4000   val value#: Option[Int] = Some[Int](id(#))
>>
  def start(): Unit = {
<<4000     take(value#.get)
>>  }
}
