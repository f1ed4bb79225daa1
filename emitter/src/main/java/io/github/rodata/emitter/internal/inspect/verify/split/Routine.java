package io.github.rodata.emitter.internal.inspect.verify.split;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Step;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The steps of an original, a root or a piece, with its tables by step. */
final class Routine {
  /** A handler. One for every exception has the type {@link #THROWABLE}. */
  record Catch(String type, int target) {}

  static final String THROWABLE = "java/lang/Throwable";

  private final String name;
  private final CodeAttribute code;
  private final List<Step> steps;
  private final int[] lasts;
  private final int[] lines;
  private final BitSet targets = new BitSet();
  private final Map<Integer, CodeAttribute.Frame> frames = new HashMap<>();
  private final Map<Integer, List<Catch>> catches = new HashMap<>();

  Routine(String name, CodeAttribute code, List<Step> steps) {
    this.name = name;
    this.code = code;
    this.steps = steps;
    lasts = steps.stream().mapToInt(Step::last).toArray();
    lines = new int[lasts.length];
    List<CodeAttribute.Line> rows = code.lines();
    for (int at = 0, row = 0; at < lines.length; at++) {
      while (row < rows.size() && rows.get(row).offset() <= lasts[at]) {
        row++;
      }
      lines[at] = row == 0 ? 0 : rows.get(row - 1).number();
    }
    code.edges().stream().forEach(offset -> targets.set(stepAt(offset)));
    code.frames().forEach(frame -> frames.put(stepAt(frame.offset()), frame));
  }

  CodeAttribute code() {
    return code;
  }

  int size() {
    return steps.size();
  }

  Operation operation(int at) {
    if (at >= size()) {
      throw new Divergence("the code of " + name + " runs off its end");
    }
    return steps.get(at).operation();
  }

  /** Returns where a step jumps to. The first target of a switch is its default. */
  int target(int at, int index) {
    return stepAt(steps.get(at).targets().get(index));
  }

  /** Returns 0 for a step without a line. */
  int line(int at) {
    return lines[at];
  }

  boolean isTarget(int at) {
    return targets.get(at);
  }

  CodeAttribute.@Nullable Frame frame(int at) {
    return frames.get(at);
  }

  List<Catch> catches(int at) {
    return code.handlers().isEmpty()
        ? List.of()
        : catches.computeIfAbsent(
            at,
            unused ->
                code.handlers().stream()
                    .filter(row -> row.start() <= lasts[at] && lasts[at] < row.end())
                    .map(
                        row ->
                            new Catch(
                                row.type().isEmpty() ? THROWABLE : row.type(),
                                stepAt(row.target())))
                    .toList());
  }

  String describe(int at) {
    return "offset " + lasts[at] + " of " + name;
  }

  private int stepAt(int offset) {
    int found = Arrays.binarySearch(lasts, offset);
    return found >= 0 ? found : -found - 1;
  }
}
