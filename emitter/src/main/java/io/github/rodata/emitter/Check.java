package io.github.rodata.emitter;

import io.github.rodata.emitter.internal.report.LimitsReport;
import java.nio.file.Path;

/** What is close to a limit of the class file. */
public final class Check {
  private final LimitsReport report;

  Check(LimitsReport report) {
    this.report = report;
  }

  /** Returns whether nothing is. */
  public boolean passed() {
    return report.passed();
  }

  /**
   * Returns each finding with its source file and its size, and the settings that lift the limits.
   */
  public String summary() {
    return report.text();
  }

  /** Returns the findings as JSON. */
  public String toJson() {
    return report.json();
  }

  /** Writes {@link #toJson} to a file, creating its folder if need be. */
  public void writeJson(Path file) {
    report.write(file);
  }
}
