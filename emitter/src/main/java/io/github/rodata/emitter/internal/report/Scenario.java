package io.github.rodata.emitter.internal.report;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.internal.plan.Estimate;

/** A set of options and its estimated effect. */
record Scenario(Options options, Estimate estimate) {
  /** Returns the memory freed with every literal used, by which scenarios are compared. */
  long gain() {
    return estimate.gainIfAllUsed();
  }

  /** Returns the gain, as a range if it depends on which strings the program keeps. */
  String gainInWords() {
    String least = Units.bytes(estimate.gainIfAllKept());
    String most = Units.bytes(gain());
    return least.equals(most) ? most : least + " to " + most;
  }

  Scenario plus(Estimate more) {
    return new Scenario(options, estimate.plus(more));
  }
}
