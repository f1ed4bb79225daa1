package io.github.rodata.emitter.internal.rewrite.survey;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.internal.model.Units;
import io.github.rodata.emitter.internal.rewrite.plan.Estimate;

/** A set of options and its estimated effect. */
public record Scenario(Options options, Estimate estimate) {
  /** Returns the memory freed with every literal used, by which scenarios are compared. */
  public long gain() {
    return estimate.gainIfAllUsed();
  }

  /** Returns the gain that is sure, and what it may reach. */
  public String gainInWords() {
    return Units.bytes(estimate.leastGain()) + " (up to " + Units.bytes(estimate.mostGain()) + ")";
  }

  Scenario plus(Estimate more) {
    return new Scenario(options, estimate.plus(more));
  }
}
