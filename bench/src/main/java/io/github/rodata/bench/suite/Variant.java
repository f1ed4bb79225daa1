package io.github.rodata.bench.suite;

import io.github.rodata.bench.input.Workload;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.Threshold;
import java.util.StringJoiner;

/** A way to rewrite, and its name in the results. */
record Variant(String name, Options options) {
  static final String ORIGINAL = "original";
  static final Variant DEFAULTS = of(Options.defaults());
  static final Variant LEANEST =
      of(Options.builder().storage(Storage.RESOURCE).dropConstants(true).build());

  /** Returns the options for a workload, whose jar and libraries hold its supertypes. */
  Options optionsFor(Workload workload) {
    return options.toBuilder().classPath(workload.classPath(workload.jar())).build();
  }

  /** Names the options by how they differ from the defaults. */
  static Variant of(Options options) {
    StringJoiner name = new StringJoiner(", ").setEmptyValue("defaults");
    if (!options.threshold().equals(Threshold.AUTO)) {
      name.add("threshold " + options.threshold());
    }
    if (options.strategy() != Strategy.AUTO) {
      name.add(options.strategy().toString());
    }
    if (options.storage() != Storage.CLASS) {
      name.add(options.storage().toString());
    }
    if (options.dropConstants()) {
      name.add("drop constants");
    }
    return new Variant(name.toString(), options);
  }
}
