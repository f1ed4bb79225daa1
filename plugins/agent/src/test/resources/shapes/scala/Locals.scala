import io.github.rodata.agent.programs.Steps._

object Locals {
  def start(): Unit = {
<<2500     val local#: List[Int] = List[Int](#)
>><<2500     take(local#.head)
>>  }
}
