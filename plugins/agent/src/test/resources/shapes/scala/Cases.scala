import io.github.rodata.agent.programs.Steps._

object Cases {
  private def pick(key: Int): Int = key match {
<<2000     case # => id(#) + id(key) * id(0) + id(0) + id(0) + id(0)
>>    case _ => -1
  }

  def start(): Unit = Iterator.from(0).map(pick).takeWhile(_ >= 0).foreach(take)
}
