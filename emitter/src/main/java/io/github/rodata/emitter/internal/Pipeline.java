package io.github.rodata.emitter.internal;

import io.github.rodata.emitter.Options;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** One run over one input. */
public final class Pipeline {
  /**
   * @param alternatives other options to estimate; the lowest threshold decides what is scanned
   * @param sink gets each package that has findings, from several threads and in no fixed order
   */
  public Pipeline(Options options, List<Options> alternatives, Consumer<PackageOutcome> sink) {}

  public Totals rewrite(Path input, Path output) {
    throw new UnsupportedOperationException();
  }

  /** Takes the path of {@link #rewrite}, and stops after the plan. */
  public Totals analyze(Path input) {
    throw new UnsupportedOperationException();
  }
}
