package io.github.rodata.emitter.internal.report;

import static io.github.rodata.emitter.internal.model.Units.count;
import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import io.github.rodata.emitter.internal.rewrite.result.Totals.Count;
import io.github.rodata.emitter.internal.rewrite.result.Unread;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Words what a verdict does not cover. */
final class Caveats {
  private Caveats() {}

  /** Returns a sentence on the holders that the inputs have already, if they have any. */
  static Optional<String> holders(RunResult run) {
    Totals found = run.totals();
    String name = run.inputs().size() == 1 ? run.whole().path().toString() : "An input";
    if (found.get(Count.REWRITTEN_CLASSES) > 0) {
      return Optional.of(
          (name + " has been rewritten already: holders have the text of ")
              + (count(found.get(Count.REWRITTEN_CLASSES), "class")
                  + ". The figures cover what is left.")
              + " To try other options, start from the original.");
    }
    return found.get(Count.GENERATED_CLASSES) == 0
        ? Optional.empty()
        : Optional.of(
            (name + " has holders already, from the javac plugin, a code generator or a")
                + " rewrite. The figures cover what is outside them.");
  }

  /** Returns a sentence on the files that were not read, if there are any. */
  static Optional<String> unread(Totals totals) {
    long classes = totals.unread().keySet().stream().filter(n -> n.endsWith(".class")).count();
    long archives = totals.unread().size() - classes;
    List<String> kinds = new ArrayList<>();
    if (archives > 0) {
      kinds.add(count(archives, "archive"));
    }
    if (classes > 0) {
      kinds.add(count(classes, "class"));
    }
    if (kinds.isEmpty()) {
      return Optional.empty();
    }
    String first = totals.unread().firstKey();
    Unread why = requireNonNull(totals.unread().get(first));
    return Optional.of(
        ("Not read, and so not judged: " + String.join(" and ", kinds))
            + ((totals.unread().size() == 1 ? ", " : ", such as ") + first)
            + (" (" + why.explanation() + ").")
            + (why.reason() == Reason.DATA_ARCHIVE ? " To include one, give it as an input." : ""));
  }
}
