import static io.github.rodata.agent.programs.Steps.*

class Text {
  static final String STEPS = '<<15000 #,>>'

  static void start() {
    assert STEPS == '<<15000 #,>>'
    STEPS.split(',').each { take(it.toInteger()) }
  }
}
