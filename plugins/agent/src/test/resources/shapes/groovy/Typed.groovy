import static io.github.rodata.agent.programs.Steps.*

@groovy.transform.CompileStatic
class Typed {
  static void start() {
    List<Integer> steps = new ArrayList<Integer>()
<<4000     steps.add(id(id(id(#))))
>>    for (int step : steps) take(step)
  }
}
