import static io.github.rodata.agent.programs.Steps.*

class Statements {
  static void start() {
<<2500     take(id(id(id(id(id(#))))))
>>  }
}
