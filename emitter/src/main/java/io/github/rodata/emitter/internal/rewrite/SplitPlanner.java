package io.github.rodata.emitter.internal.rewrite;

import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.rewrite.edit.MethodSplits.Fate;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides which methods to split. It plans for a class whose constants have moved, since that
 * changes their lengths.
 *
 * @param limit the most bytes that a method may have, or 0 to split nothing
 */
record SplitPlanner(Setup setup, int limit) {
  /**
   * What becomes of the methods of a class that are or were above the limit, by their indexes.
   *
   * @param chosen those to split
   * @param others those that stay whole, or that fit by now
   */
  record Plan(List<Integer> chosen, Map<Integer, Fate> others) {}

  boolean concerns(ClassFile file) {
    return limit > 0 && file.hasMethodOver(limit);
  }

  /** Takes a class before and after its edit, and why it may not change, if that is so. */
  Plan plan(String className, ClassFile original, ClassFile file, @Nullable Reason frozen) {
    Reason whole =
        frozen == null && ClassFile.attempt(original::hasUnknownAttribute, () -> false)
            ? Reason.UNKNOWN_ATTRIBUTE
            : frozen;
    Plan plan = new Plan(new ArrayList<>(), new HashMap<>());
    for (int i = 0; i < file.code().size(); i++) {
      ClassFile.Code code = file.code().get(i);
      if (code.length() > limit) {
        Reason reason = whyWhole(className, file.nameOf(code), file.descriptorOf(code), whole);
        if (reason == null) {
          plan.chosen().add(i);
        } else {
          plan.others().put(i, new Fate(0, reason));
        }
      } else if (lengthIn(original, i) > limit) {
        plan.others().put(i, new Fate(0, null));
      }
    }
    return plan;
  }

  private @Nullable Reason whyWhole(
      String className, String name, String descriptor, @Nullable Reason ofClass) {
    if (ClassScan.isInitializer(name, descriptor)) {
      return Reason.INITIALIZER;
    }
    return setup.mayHaveRun(className, name + descriptor) ? ofClass : Reason.NOT_SAMPLED;
  }

  /** Returns a method's length in the original, or what it grew to if only that is too long. */
  int hugeLength(ClassFile original, ClassFile file, int index) {
    return lengthIn(lengthIn(original, index) > limit ? original : file, index);
  }

  /** A new initializer comes after the original's methods. */
  private static int lengthIn(ClassFile file, int index) {
    return index < file.code().size() ? file.code().get(index).length() : 0;
  }
}
