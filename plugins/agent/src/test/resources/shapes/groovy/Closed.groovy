import static io.github.rodata.agent.programs.Steps.*

class Closed {
  static void start() {
    def zero = 0
    def steps = {
<<2000       take(id(id(id(#))) + zero)
>>    }
    steps()
  }
}
