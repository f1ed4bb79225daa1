import io.github.rodata.agent.programs.Steps._

object Table {
  def start(): Unit = Map[String, Int](
<<3500     Tuple2[String, Int]("key#", #),
>>  ).values.toList.sorted.foreach(take)
}
