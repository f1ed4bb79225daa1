import static io.github.rodata.agent.programs.Steps.*

class Lists {
  static void start() {
    def rows = [
<<2500       [#, 'row', 1],
>>    ]
    rows.each { take(it[0]) }
  }
}
