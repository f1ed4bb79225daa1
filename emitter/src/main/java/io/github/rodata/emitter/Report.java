package io.github.rodata.emitter;

import io.github.rodata.emitter.internal.report.Reports;
import io.github.rodata.emitter.internal.rewrite.result.HugeMethod;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import java.nio.file.Path;

/** What a rewrite did. */
public final class Report {
  private final RunResult run;

  Report(RunResult run) {
    this.run = run;
  }

  /** Returns whether the output differs from the input. */
  public boolean changed() {
    return run.whole().written().changed();
  }

  /** Returns how many literals left a class, counting a text once for each class that held it. */
  public int movedLiterals() {
    return run.literals().total().movedLiterals();
  }

  /** Returns how many methods were split. */
  public int splitMethods() {
    return (int) run.totals().hugeMethods().stream().filter(HugeMethod::isSplit).count();
  }

  /** Returns the size of the input in bytes. */
  public long sizeBefore() {
    return run.whole().written().sizeBefore();
  }

  /** Returns the size of the output in bytes. */
  public long sizeAfter() {
    return run.whole().written().sizeAfter();
  }

  /** Returns what moved, what stayed and why, as lines for a terminal or a build log. */
  public String summary() {
    return Reports.summary(run);
  }

  /** Returns lines that say how to rewrite the first input with these options, also in a build. */
  public String instructions(Options options) {
    return Reports.instructions(run, options);
  }

  /** Returns the report as the versioned JSON that {@link Analysis} also uses. */
  public String toJson() {
    return Reports.render(run, ReportFormat.JSON);
  }

  /** Writes {@link #toJson} to a file, creating its folder if need be. */
  public void writeJson(Path file) {
    Reports.write(run, ReportFormat.JSON, file);
  }
}
