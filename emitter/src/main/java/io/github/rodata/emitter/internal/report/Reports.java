package io.github.rodata.emitter.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.ReportFormat;
import io.github.rodata.emitter.internal.archive.files.AtomicFile;
import io.github.rodata.emitter.internal.rewrite.survey.Input;
import io.github.rodata.emitter.internal.rewrite.survey.Survey;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Renders a finished survey. */
public final class Reports {
  private Reports() {}

  /** Returns the short account of a rewrite or an analysis. */
  public static String summary(Survey survey) {
    return survey.isRewrite() ? Summary.of(survey) : TextPage.brief(new AnalysisSections(survey));
  }

  public static String render(Survey survey, ReportFormat format) {
    return switch (format) {
      case TEXT -> TextPage.of(new AnalysisSections(survey));
      case JSON -> Json.of(survey);
      case HTML -> HtmlPage.of(new AnalysisSections(survey));
    };
  }

  public static void write(Survey survey, ReportFormat format, Path file) {
    List<Path> code = new ArrayList<>();
    for (Input input : survey.inputs()) {
      code.add(input.path());
      code.add(Objects.requireNonNullElse(input.output(), input.path()));
    }
    AtomicFile.writeReport(file, render(survey, format).getBytes(UTF_8), code);
  }
}
