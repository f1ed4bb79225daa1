package io.github.rodata.cli;

import io.github.rodata.emitter.Analysis;
import io.github.rodata.emitter.ReportFormat;
import io.github.rodata.emitter.Rodata;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code rodata analyze}. */
final class AnalyzeCommand implements Callable<Integer> {
  private final PositionalParamSpec inputs = Syntax.inputs();
  private final OptionSpec format =
      Syntax.offering(
          Syntax.option(
              "--format",
              "FORMAT",
              ReportFormat::parse,
              "text, json or html. The default is text, or what the extension of FILE says."),
          ReportFormat.values());
  private final OptionSpec verbose =
      Syntax.flag(
          "-v", "--verbose", "Print the whole analysis, and not only the verdict and its reasons.");
  private final OptionSpec output =
      Syntax.output(
          "FILE", Syntax::file, "Write the whole analysis here instead of to standard output.");
  private final CommandSpec spec =
      Syntax.command(
          this,
          "rodata analyze IN... [--verbose] [--format text|json|html] [-o FILE] [options]",
          "Estimate whether a rewrite would gain speed or memory. This runs and changes nothing.",
          "  rodata analyze app.jar",
          "  rodata analyze app-1.0/ --verbose",
          "  rodata analyze lib/*.jar --format html -o analysis.html",
          "  rodata analyze app.jar --format json --storage resource");

  CommandSpec spec() {
    spec.addPositional(inputs).addOption(verbose).addOption(format).addOption(output);
    EngineOptions.addTo(spec);
    return spec.addOption(Syntax.help());
  }

  @Override
  public Integer call() {
    Analysis analysis;
    try (ProgressLine progress = ProgressLine.on(spec.commandLine().getErr())) {
      analysis =
          Rodata.analyze(inputs.getValue(), EngineOptions.read(spec).progress(progress).build());
    }
    ReportFormat given = format.getValue();
    Path file = output.getValue();
    PrintWriter out = spec.commandLine().getOut();
    if (file != null) {
      analysis.write(given == null ? formatOf(file) : given, file);
    } else if (given != null && given != ReportFormat.TEXT) {
      out.print(analysis.render(given));
    } else if (verbose.<Boolean>getValue()) {
      out.print(analysis.render(ReportFormat.TEXT));
    } else {
      out.print(analysis.summary() + "\nAdd --verbose for the whole analysis.\n");
    }
    return ExitCode.OK;
  }

  private static ReportFormat formatOf(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".html") || name.endsWith(".htm")) {
      return ReportFormat.HTML;
    }
    return name.endsWith(".json") ? ReportFormat.JSON : ReportFormat.TEXT;
  }
}
