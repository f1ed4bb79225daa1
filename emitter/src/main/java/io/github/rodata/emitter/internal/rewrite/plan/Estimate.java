package io.github.rodata.emitter.internal.rewrite.plan;

import java.util.function.LongUnaryOperator;

/**
 * The estimated effect of a plan, in bytes. Memory is live heap, symbols and class metadata, with
 * every changed class initialized; a negative gain is a loss.
 *
 * @param literals how many literals move
 * @param gainIfAllUsed memory freed once every moved site has run
 * @param gainIfAllKept the same, if the program also holds on to every string
 * @param gainIfNoneUsed memory freed when only the initializers have run
 * @param growth how much larger the jar gets
 * @param nanos how much longer a cold JVM takes to run every site once
 */
public record Estimate(
    int literals,
    long gainIfAllUsed,
    long gainIfAllKept,
    long gainIfNoneUsed,
    long growth,
    long nanos) {
  public static final Estimate NOTHING = new Estimate(0, 0, 0, 0, 0, 0);

  /**
   * Returns a gain that a measurement will not fall below, whatever the program uses and keeps. The
   * model has been up to 3% too high, so a tenth is taken off.
   */
  public long leastGain() {
    long least = Math.min(gainIfAllKept, gainIfNoneUsed);
    return least - Math.abs(least) / 10;
  }

  /** Spares a short run the 30 ms that the first call of a record's equals takes. */
  public boolean isNothing() {
    return (literals | gainIfAllUsed | gainIfAllKept | gainIfNoneUsed | growth | nanos) == 0;
  }

  public long mostGain() {
    return Math.max(gainIfAllUsed, gainIfNoneUsed);
  }

  /** Returns whether the gain that is sure makes up for the time, at the planner's own rate. */
  public boolean paysForItsTime() {
    return leastGain() >= nanos / CostModel.NANOS_PER_BYTE_FREED;
  }

  /** Returns what is left of the effect on a class that is never loaded. */
  Estimate onDisk() {
    return new Estimate(literals, 0, 0, 0, growth, 0);
  }

  /** Returns one of so many parts, which add up to this. */
  Estimate part(int index, int parts) {
    LongUnaryOperator part = whole -> whole / parts + (index == 0 ? whole % parts : 0);
    return new Estimate(
        (int) part.applyAsLong(literals),
        part.applyAsLong(gainIfAllUsed),
        part.applyAsLong(gainIfAllKept),
        part.applyAsLong(gainIfNoneUsed),
        part.applyAsLong(growth),
        part.applyAsLong(nanos));
  }

  public Estimate plus(Estimate other) {
    return new Estimate(
        literals + other.literals,
        gainIfAllUsed + other.gainIfAllUsed,
        gainIfAllKept + other.gainIfAllKept,
        gainIfNoneUsed + other.gainIfNoneUsed,
        growth + other.growth,
        nanos + other.nanos);
  }
}
