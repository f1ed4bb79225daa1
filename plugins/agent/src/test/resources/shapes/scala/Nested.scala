import io.github.rodata.agent.programs.Steps._

final case class NestedNode(step: Int, children: NestedNode*)

object Nested {
  def start(): Unit = NestedNode(-1,
<<1200     NestedNode(-1, NestedNode(-1, NestedNode(#))),
>>  ).children.foreach(node => take(node.children.head.children.head.step))
}
