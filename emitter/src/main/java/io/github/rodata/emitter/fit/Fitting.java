package io.github.rodata.emitter.fit;

import io.github.rodata.emitter.RelocatableNames;
import io.github.rodata.emitter.fit.ClassDraft.Relief;
import io.github.rodata.splitter.JvmLimits;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Changes a class as little as will make it fit. Each attempt lifts the arrays of oversized methods
 * and the long strings, and splits what is still too long. If the pool overflows, later attempts
 * also lift strings and numbers into tables, then those that could be names too, and at last move
 * pieces to companions, which comes last since code can tell which class calls it.
 *
 * @param methodLimit the most bytes that a method should have
 * @param extraClasses whether the class may need others. If not, only long strings and methods can
 *     be helped.
 * @param classFiles gives the class files of an internal name, or none
 */
public record Fitting(
    int methodLimit, boolean extraClasses, Function<String, List<byte[]>> classFiles) {
  /** Below this size a method would hold nothing but the code that enters and leaves it. */
  private static final int LEAST_LIMIT = 64;

  /**
   * Returns the class.
   *
   * @throws Unfit if no attempt succeeds
   */
  public Fitted fit(ClassDraft.Source source) {
    for (boolean companions : extraClasses ? List.of(false, true) : List.of(false)) {
      RelocatableNames names = new RelocatableNames();
      Fitted fitted = fit(source, names, companions);
      if (fitted == null && names.release()) {
        fitted = fit(source, names, companions);
      }
      if (fitted != null) {
        return fitted;
      }
    }
    throw new Unfit(
        "",
        extraClasses
            ? "too many constants, even with the strings and numbers of its code in tables: the fields, methods and classes that this class declares or names need more than 65,535 pool entries, so divide it into several classes"
            : "too many constants: its names, strings and numbers need more than 65,535 pool entries, so divide it into several classes");
  }

  private @Nullable Fitted fit(
      ClassDraft.Source source, RelocatableNames names, boolean companions) {
    // Pieces take pool entries too. If they are too many, fewer and larger ones may fit.
    for (int limit = methodLimit; ; limit = Math.min(4 * limit, JvmLimits.CODE_BYTES)) {
      for (Relief relief : extraClasses ? List.of(Relief.values()) : List.of(Relief.NONE)) {
        ClassDraft draft = source.draft(limit, relief);
        Fitted fitted =
            draft == null
                ? null
                : new Attempt(draft, Math.max(limit, LEAST_LIMIT), this, names)
                    .run(relief, companions);
        if (fitted != null || (!companions && names.overflowPool())) {
          return fitted;
        }
      }
      if (limit == JvmLimits.CODE_BYTES) {
        return null;
      }
    }
  }
}
