import static io.github.rodata.agent.programs.Steps.*

class Cases {
  static pick(key) {
    switch (key) {
<<2600       case #: return id(id(#))
>>      default: return -1
    }
  }

  static void start() {
    for (int key = 0; pick(key) >= 0; key++) take(pick(key))
  }
}
