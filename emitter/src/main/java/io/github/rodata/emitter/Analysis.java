package io.github.rodata.emitter;

import io.github.rodata.emitter.internal.report.Reports;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import java.nio.file.Path;

/** What a rewrite would do, and whether it is worth it. */
public final class Analysis {
  /** The least memory that is worth a rewrite. Tens of KiB are lost in any application. */
  public static final long WORTHWHILE_BYTES = 100 * 1024;

  private final RunResult run;

  Analysis(RunResult run) {
    this.run = run;
  }

  /** Returns the verdict and its main reasons, as one screen of text. */
  public String summary() {
    return Reports.summary(run);
  }

  /** Returns the whole analysis in the given form. */
  public String render(ReportFormat format) {
    return Reports.render(run, format);
  }

  /** Writes {@link #render} to a file, creating its folder if need be. */
  public void write(ReportFormat format, Path file) {
    Reports.write(run, format, file);
  }
}
