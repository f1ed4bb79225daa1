package io.github.rodata.emitter.internal.rewrite.result;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.internal.model.Units;
import io.github.rodata.emitter.internal.rewrite.plan.Estimate;
import java.util.List;
import java.util.stream.Stream;

/**
 * A set of options and its estimated effect.
 *
 * @param gains the classes that are sure to free the most
 */
public record Scenario(Options options, Estimate estimate, List<Gain> gains) {
  /** Returns the memory freed with every literal used, by which scenarios are compared. */
  public long gain() {
    return estimate.gainIfAllUsed();
  }

  /** Returns the gain that is sure, and what it may reach. */
  public String gainInWords() {
    return Units.bytes(estimate.leastGain()) + " (up to " + Units.bytes(estimate.mostGain()) + ")";
  }

  /** Takes the gains of the classes of a package, under these options. */
  public static Scenario of(Options options, List<Gain> gains) {
    Estimate sum = gains.stream().map(Gain::estimate).reduce(Estimate.NOTHING, Estimate::plus);
    return new Scenario(options, sum, largest(gains.stream()));
  }

  public Scenario plus(Scenario other) {
    return new Scenario(
        options,
        estimate.plus(other.estimate),
        other.gains.isEmpty()
            ? gains
            : largest(Stream.concat(gains.stream(), other.gains.stream())));
  }

  private static List<Gain> largest(Stream<Gain> gains) {
    return gains
        .filter(gain -> gain.estimate().leastGain() > 0)
        .sorted()
        .limit(LiteralTotals.LISTED)
        .toList();
  }
}
