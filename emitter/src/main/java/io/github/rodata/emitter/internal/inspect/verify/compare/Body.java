package io.github.rodata.emitter.internal.inspect.verify.compare;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Step;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute.Frame;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute.FrameType;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute.Handler;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute.Line;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** The evaluated code of a method. Its tables count in steps, since offsets shift in a rewrite. */
final class Body {
  private final CodeAttribute code;
  private final List<Step> steps;
  private final int[] lasts;

  Body(CodeAttribute code, List<Step> steps) {
    this.code = code;
    this.steps = steps;
    this.lasts = steps.stream().mapToInt(Step::last).toArray();
  }

  /**
   * Notes the first way in which another body differs, and returns whether none does.
   *
   * @param linesMayGo whether a line may be missing if no step is on it (rule R12)
   */
  boolean compare(Body found, boolean linesMayGo, String method, Differences differences) {
    List<Integer> allowed = linesMayGo ? lineNumbersLike(found.lineNumbers()) : lineNumbers();
    record Aspect(String name, Function<Body, List<?>> of) {}
    List<Aspect> aspects =
        List.of(
            new Aspect("code", body -> body.steps.stream().map(Step::operation).toList()),
            new Aspect("jumps", Body::jumps),
            new Aspect("handlers", Body::handlers),
            new Aspect("frames", Body::frames),
            new Aspect("line numbers", body -> body.equals(this) ? allowed : body.lineNumbers()),
            new Aspect("line numbers", Body::lineOfEachStep),
            new Aspect("local variables", Body::variables),
            new Aspect("type annotations", body -> body.typeAnnotations(linesMayGo)),
            new Aspect("attributes", body -> body.code.unknown()));
    for (Aspect aspect : aspects) {
      String what = method + " differs in its " + aspect.name;
      if (!differences.same(what, aspect.of.apply(this), aspect.of.apply(found))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the step that holds an offset, or the number of steps for the code's end. */
  private int stepAt(int offset) {
    int found = Arrays.binarySearch(lasts, offset);
    return found >= 0 ? found : -found - 1;
  }

  private List<Integer> jumps() {
    return steps.stream().flatMap(step -> step.targets().stream()).map(this::stepAt).toList();
  }

  private List<Handler> handlers() {
    return code.handlers().stream()
        .map(h -> new Handler(stepAt(h.start()), stepAt(h.end()), stepAt(h.target()), h.type()))
        .toList();
  }

  private List<Frame> frames() {
    List<Frame> frames = new ArrayList<>();
    for (Frame frame : code.frames()) {
      List<FrameType> locals = types(frame.locals());
      // The JVM fills the rest of a frame with this type.
      while (!locals.isEmpty() && locals.get(locals.size() - 1).equals(FrameType.TOP)) {
        locals.remove(locals.size() - 1);
      }
      frames.add(new Frame(stepAt(frame.offset()), locals, types(frame.stack())));
    }
    return frames;
  }

  private List<FrameType> types(List<FrameType> types) {
    List<FrameType> moved = new ArrayList<>(types);
    moved.replaceAll(t -> t.creation() < 0 ? t : new FrameType(t.name(), stepAt(t.creation())));
    return moved;
  }

  private List<Integer> lineNumbers() {
    return code.lines().stream().map(Line::number).toList();
  }

  /** Returns as much of the start of some line numbers as occurs here in that order. */
  private List<Integer> lineNumbersLike(List<Integer> wanted) {
    int matched = 0;
    for (Line line : code.lines()) {
      matched += matched < wanted.size() && wanted.get(matched) == line.number() ? 1 : 0;
    }
    return wanted.subList(0, matched);
  }

  /** Returns the lines that start last before each step's end, which a stack trace chooses from. */
  private List<List<Integer>> lineOfEachStep() {
    List<Line> lines = code.lines();
    List<List<Integer>> each = new ArrayList<>(lasts.length);
    List<Integer> current = List.of();
    int next = 0;
    for (int last : lasts) {
      for (; next < lines.size() && lines.get(next).offset() <= last; next++) {
        if (next == 0 || lines.get(next - 1).offset() < lines.get(next).offset()) {
          current = new ArrayList<>(1);
        }
        current.add(lines.get(next).number());
      }
      each.add(current);
    }
    return each;
  }

  /** Those on the code that filled an array may go with it. */
  private List<String> typeAnnotations(boolean arraysMoved) {
    return code.typeAnnotations().stream()
        .filter(a -> !arraysMoved || a.offsets().size() != 1 || startsPlainStep(a.offsets().get(0)))
        .map(a -> a.offsets().stream().map(this::stepAt).toList() + a.rest())
        .sorted()
        .toList();
  }

  private boolean startsPlainStep(int offset) {
    int index = stepAt(offset);
    return index < steps.size()
        && steps.get(index).first() == offset
        && steps.get(index).operation() instanceof Operation.Plain;
  }

  private List<Variable> variables() {
    List<Variable> variables = new ArrayList<>(code.variables());
    variables.replaceAll(
        v ->
            new Variable(
                stepAt(v.start()), stepAt(v.end()), v.name(), v.type(), v.slot(), v.generic()));
    variables.sort(
        Comparator.comparing(Variable::generic)
            .thenComparingInt(Variable::slot)
            .thenComparingInt(Variable::start)
            .thenComparingInt(Variable::end)
            .thenComparing(Variable::name));
    return variables;
  }
}
