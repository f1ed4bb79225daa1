import static io.github.rodata.agent.programs.Steps.*

class Table {
  static void start() {
    def table = [
<<4500       key#: #,
>>    ]
    table.values().each { take(it) }
  }
}
