package io.github.rodata.emitter;

import java.nio.file.Path;

/** What a rewrite would do, and whether it is worth it. */
public final class Analysis {
  Analysis() {}

  /** Returns the analysis in the given form. */
  public String render(ReportFormat format) {
    throw new UnsupportedOperationException();
  }

  /** Writes {@link #render} to a file, creating its folder if need be. */
  public void write(ReportFormat format, Path file) {
    throw new UnsupportedOperationException();
  }
}
