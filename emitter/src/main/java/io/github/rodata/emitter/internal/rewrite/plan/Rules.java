package io.github.rodata.emitter.internal.rewrite.plan;

import io.github.rodata.emitter.Constants;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.RelocatableNames;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.rewrite.array.ArrayBound;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import io.github.rodata.emitter.internal.rewrite.literal.Literal;
import io.github.rodata.emitter.internal.rewrite.literal.Mark;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.literal.Site;
import io.github.rodata.emitter.internal.rewrite.scan.PoolSummary;
import io.github.rodata.emitter.internal.rewrite.scan.Scanner;
import io.github.rodata.splitter.JvmLimits;
import org.jspecify.annotations.Nullable;

/** What the options allow, before any weighing of costs. */
public record Rules(Options options) {

  boolean isAuto() {
    return options.threshold().equals(Threshold.AUTO);
  }

  /** Returns the length that a literal must pass to be considered for its length. */
  public int floor() {
    return options.threshold().length().orElse(isAuto() ? Scanner.AUTO_FLOOR : Integer.MAX_VALUE);
  }

  /** Small arrays share a holder, so the automatic threshold considers those of any size. */
  public int arrayFloor() {
    return isAuto() ? 0 : floor();
  }

  /** Returns whether a class within this bound could have an array that moves for its size. */
  public boolean considers(ArrayBound arrays) {
    return isAuto() ? arrays.stores() >= ArrayCosts.MIN_CLASS_STORES : arrays.bytes() > floor();
  }

  /** Returns whether a class with this pool could have a literal that moves for its length. */
  public boolean considers(PoolSummary pool) {
    return pool.longestString() > floor()
        && (!isAuto() || pool.longStringBytes() >= CostModel.MIN_CLASS_BYTES);
  }

  /** As for a pool, and never true where that is false, so that an analysis plans as a rewrite. */
  boolean considers(ClassScan scan) {
    long bytes = 0;
    for (Literal literal : scan.literals()) {
      boolean counts =
          literal.value() instanceof Constant.Text
              && literal.value().size() > Scanner.AUTO_FLOOR
              && !literal.sites().isEmpty();
      bytes += counts ? literal.poolBytes() : 0;
    }
    return !isAuto() || bytes >= CostModel.MIN_CLASS_BYTES;
  }

  /** Returns whether a literal moves whatever its length and its cost. */
  boolean isForced(Literal literal) {
    if (literal.sites().isEmpty()) {
      return false;
    }
    return (literal.mark() == Mark.MOVE && literal.value().size() > 0) || mustLeave(literal);
  }

  private static boolean mustLeave(Literal literal) {
    return (literal.value() instanceof Constant.Text
            && literal.poolBytes() > JvmLimits.STRING_BYTES)
        || literal.sites().stream().allMatch(Rules::foldsAlways);
  }

  static boolean foldsAlways(Site site) {
    return site instanceof Site.Decode decode && decode.always();
  }

  boolean drops(Site.Field field) {
    return options.dropConstants() && field.droppable();
  }

  /** Returns why a literal cannot move, or null if it can. */
  @Nullable Reason obstacle(ClassScan scan, boolean classConsidered, Literal literal) {
    boolean forced = isForced(literal);
    int floor = literal.value().match(text -> floor(), bytes -> floor(), array -> arrayFloor());
    if (!forced && literal.value().size() <= floor) {
      return isAuto() ? Reason.DOES_NOT_PAY : Reason.BELOW_THRESHOLD;
    }
    if (scan.frozen() != null) {
      return scan.frozen();
    }
    if (literal.pin() != null) {
      return literal.pin();
    }
    if (literal.mark() == Mark.KEEP) {
      return Reason.KEPT_BY_ANNOTATION;
    }
    for (Site site : literal.sites()) {
      Reason reason = site instanceof Site.Field field ? obstacle(field) : null;
      if (reason != null) {
        // Nobody should go looking for a library that would not help.
        return reason == Reason.SUPERTYPE_NOT_SEEN && !classConsidered && !forced
            ? Reason.DOES_NOT_PAY
            : reason;
      }
    }

    // A call that decodes the text is longer than the load that replaces it.
    boolean grows = !literal.sites().stream().allMatch(Site.Decode.class::isInstance);
    if (isAuto() && literal.crowded() && grows && !mustLeave(literal)) {
      return Reason.METHOD_NOT_COMPILED;
    }
    if (forced || !isAuto()) {
      return null;
    }
    if (!classConsidered) {
      return Reason.DOES_NOT_PAY;
    }
    if (literal.value().strings().stream().anyMatch(RelocatableNames::couldBeName)) {
      return Reason.COULD_BE_NAME;
    }
    return scan.runsWhileClassesLoad().getAsBoolean() ? Reason.RUNS_WHILE_CLASSES_LOAD : null;
  }

  private @Nullable Reason obstacle(Site.Field field) {
    if (!field.isPrivate() && options.constants() != Constants.ALL) {
      return Reason.CONSTANT_NOT_PRIVATE;
    }
    if (options.constants() == Constants.KEEP) {
      return Reason.CONSTANT_KEPT;
    }
    return drops(field) ? null : field.obstacle();
  }
}
