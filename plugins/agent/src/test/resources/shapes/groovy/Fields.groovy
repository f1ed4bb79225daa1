import static io.github.rodata.agent.programs.Steps.*

class Fields {
<<2500   final field# = take(id(id(id(id(#)))))
>>
  static void start() { new Fields() }
}
