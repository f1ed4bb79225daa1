package io.github.rodata.emitter.internal.rewrite.survey;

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

  static Estimate sum(List<Gain> gains) {
    return gains.stream().map(Gain::estimate).reduce(Estimate.NOTHING, Estimate::plus);
  }

  Scenario plus(Scenario other) {
    return plus(other.estimate, other.gains);
  }

  Scenario plus(Estimate more, List<Gain> classes) {
    List<Gain> largest =
        classes.isEmpty()
            ? gains
            : Stream.concat(gains.stream(), classes.stream())
                .filter(gain -> gain.estimate().leastGain() > 0)
                .sorted()
                .limit(Census.LISTED)
                .toList();
    return new Scenario(options, estimate.plus(more), largest);
  }
}
