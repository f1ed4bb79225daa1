package io.github.rodata.emitter.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.ReportFormat;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.archive.files.AtomicFile;
import io.github.rodata.emitter.internal.rewrite.survey.Input;
import io.github.rodata.emitter.internal.rewrite.survey.Survey;
import java.io.IOException;
import java.nio.file.Files;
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
    write(render(survey, format).getBytes(UTF_8), file, code);
  }

  /** Writes a file, unless it is one of {@code code} or is named like an archive or a class. */
  public static void write(byte[] content, Path file, List<Path> code) {
    // A slip such as "-o lib/*.jar" must not cost the user a jar.
    if (file.toString().matches("(?is).*\\.([jwea]ar|zip|tar|tar\\.gz|tgz|class)")
        || code.stream().anyMatch(other -> isSameFile(file, other))) {
      throw new RodataException(
          Printable.escape(file.toString())
              + ": a report must not replace a jar or a class file. Give it a name of its own.");
    }
    AtomicFile.write(file, content);
  }

  private static boolean isSameFile(Path file, Path other) {
    try {
      return Files.isRegularFile(file) && Files.isSameFile(file, other);
    } catch (IOException e) {
      return false; // The other is gone, so it cannot be replaced.
    }
  }
}
