package io.github.rodata.bench.suite;

import io.github.rodata.bench.input.Synthetic;
import io.github.rodata.measure.Footprint;
import io.github.rodata.measure.Sample;

/** What a generated program costs. Memory is in bytes above a program with no literals. */
record Cost(
    String setup,
    Synthetic workload,
    int length,
    int literals,
    String variant,
    Synthetic.Use used,
    long jarBytes,
    Sample millis,
    Footprint held,
    Sample residentPrivate,
    Sample residentShared) {
  double medianMillis() {
    return millis.median();
  }

  long heldBytes() {
    return held.total();
  }

  double medianPrivateBytes() {
    return residentPrivate.median();
  }
}
