package io.github.rodata.emitter;

import io.github.rodata.emitter.internal.report.Reports;
import io.github.rodata.emitter.internal.rewrite.survey.HugeMethod;
import io.github.rodata.emitter.internal.rewrite.survey.Survey;
import java.nio.file.Path;

/** What a rewrite did. */
public final class Report {
  private final Survey survey;

  Report(Survey survey) {
    this.survey = survey;
  }

  /** Returns whether the output differs from the input. */
  public boolean changed() {
    return survey.totals().changed();
  }

  /** Returns how many literals left a class, counting a text once for each class that held it. */
  public int movedLiterals() {
    return survey.movedLiterals();
  }

  /** Returns how many methods were split. */
  public int splitMethods() {
    return (int) survey.totals().hugeMethods().stream().filter(HugeMethod::isSplit).count();
  }

  /** Returns the size of the input in bytes. */
  public long sizeBefore() {
    return survey.totals().sizeBefore();
  }

  /** Returns the size of the output in bytes. */
  public long sizeAfter() {
    return survey.totals().sizeAfter();
  }

  /** Returns what moved, what stayed and why, as lines for a terminal or a build log. */
  public String summary() {
    return Reports.summary(survey);
  }

  /** Returns the report as the versioned JSON that {@link Analysis} also uses. */
  public String toJson() {
    return Reports.render(survey, ReportFormat.JSON);
  }

  /** Writes {@link #toJson} to a file, creating its folder if need be. */
  public void writeJson(Path file) {
    Reports.write(survey, ReportFormat.JSON, file);
  }
}
