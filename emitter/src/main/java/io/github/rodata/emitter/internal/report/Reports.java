package io.github.rodata.emitter.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.ReportFormat;
import io.github.rodata.emitter.internal.archive.files.AtomicFile;
import io.github.rodata.emitter.internal.rewrite.result.Input;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Renders a finished run. */
public final class Reports {
  private Reports() {}

  /** Returns the short account of a rewrite or an analysis. */
  public static String summary(RunResult run) {
    return run.isRewrite() ? Summary.of(run) : TextPage.brief(new AnalysisSections(run));
  }

  public static String render(RunResult run, ReportFormat format) {
    return switch (format) {
      case TEXT -> TextPage.of(new AnalysisSections(run));
      case JSON -> Json.of(run);
      case HTML -> HtmlPage.of(new AnalysisSections(run));
    };
  }

  public static void write(RunResult run, ReportFormat format, Path file) {
    List<Path> code = new ArrayList<>();
    for (Input input : run.inputs()) {
      code.add(input.path());
      code.add(Objects.requireNonNullElse(input.output(), input.path()));
    }
    AtomicFile.writeReport(file, render(run, format).getBytes(UTF_8), code);
  }
}
