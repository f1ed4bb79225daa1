import io.github.rodata.agent.programs.Steps._

class FieldsClass(zero: Int) {
<<3000   val field#: Int = id(id(#) + zero); take(field#)
>>}

object Fields {
  def start(): Unit = assert(new FieldsClass(0).field7 == 7)
}
