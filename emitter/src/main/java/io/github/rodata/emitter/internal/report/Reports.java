package io.github.rodata.emitter.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.ReportFormat;
import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.internal.archive.files.AtomicFile;
import io.github.rodata.emitter.internal.model.Setting;
import io.github.rodata.emitter.internal.model.ShellWords;
import io.github.rodata.emitter.internal.rewrite.result.Input;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import io.github.rodata.emitter.internal.rewrite.result.Scenario;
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

  public static String instructions(RunResult run, Options options) {
    Input input = run.inputs().get(0);
    Scenario scenario = new Scenario(options, input.chosen().estimate(), List.of());
    String command = ShellWords.line(new Advice(input, scenario, List.of()).command(run.inputs()));
    List<Setting> settings =
        Flags.between(Options.defaults(), options.toBuilder().classPath(List.of()).build());
    String inABuild =
        settings.isEmpty()
            ? "The Maven and Gradle plugins do this with no setting."
            : ("In a build, give the plugin " + Setting.spell(settings, SettingSyntax.MAVEN))
                + (" in Maven, or "
                    + Setting.spell(settings, SettingSyntax.GRADLE)
                    + " in Gradle.");
    return "    " + command + "\n" + Printable.escape(inABuild) + "\n";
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
