package io.github.rodata.cli;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.Rodata;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;

/** {@code rodata rewrite}. */
final class RewriteCommand implements Callable<Integer> {
  private static final String ARCHIVE_NAME = "(?is).*\\.([jwea]ar|zip|tar|tgz|gz|class)";

  private final PositionalParamSpec inputs = Syntax.inputs();
  private final OptionSpec output =
      Syntax.output(
          "OUT",
          Syntax::path,
          "Where to write the result; for several inputs, a folder. Folders are made if need be.");
  private final OptionSpec inPlace = Syntax.flag("--in-place", "Replace each IN with its result.");
  private final OptionSpec quiet = Syntax.flag("-q", "--quiet", "Print nothing but errors.");
  private final OptionSpec reportFile =
      Syntax.pathOption("--report", "FILE", Syntax::file, "Also write a report as JSON.");
  private final CommandSpec spec =
      Syntax.command(
          this,
          "rodata rewrite IN... (-o OUT | --in-place) [options]",
          "Move large constants into a data section and, with --method-limit or --recording, split large methods.",
          "  rodata rewrite app.jar -o out.jar",
          "  rodata rewrite app.jar -o out.jar --method-limit 8000",
          "  rodata rewrite app-1.0.tar.gz -o dist/",
          "  rodata rewrite lib/*.jar --in-place --quiet",
          "  rodata rewrite app.jar -o out.jar --storage resource --drop-constants",
          "  rodata rewrite app.war -o out.war --include 'com.acme.**' --report out.json");

  CommandSpec spec() {
    spec.addPositional(inputs).addOption(output).addOption(inPlace);
    spec.addOption(reportFile).addOption(quiet);
    EngineOptions.addTo(spec);
    return spec.addOption(Syntax.help());
  }

  @Override
  public Integer call() {
    Map<Path, Path> outputs = outputs();
    Path json = reportFile.getValue();
    outputs.forEach(
        (from, to) -> {
          if (json != null && (isSame(json, from) || isSame(json, to) || Files.isDirectory(json))) {
            // Found only after the rewrite, this would fail a run that has already changed files.
            throw usage("--report needs a file of its own, which " + json + " is not");
          }
        });
    boolean silent = quiet.getValue();
    Report report;
    try (ProgressLine progress = ProgressLine.on(spec.commandLine().getErr())) {
      Options.Builder options = EngineOptions.read(spec);
      report = Rodata.rewrite(outputs, (silent ? options : options.progress(progress)).build());
    }
    if (!silent) {
      spec.commandLine().getOut().append(report.summary()).flush();
    }
    if (json != null) {
      report.writeJson(json);
    }
    return ExitCode.OK;
  }

  private Map<Path, Path> outputs() {
    List<Path> given = inputs.getValue();
    Path to = output.getValue();
    boolean replace = inPlace.getValue();
    if (to == null && !replace) {
      throw usage("say where the result goes, with -o OUT or --in-place");
    }
    if (to != null && replace) {
      throw usage("give either -o OUT or --in-place, not both");
    }
    Map<Path, Path> outputs = new LinkedHashMap<>();
    Set<Path> replaced = new HashSet<>();
    for (Path from : given) {
      if (to != null) {
        outputs.put(from, isFolderFor(given, to) ? to.resolve(name(from)) : to);
      } else if (replaced.add(real(from))) {
        // In lib/*.jar, a link and the jar that it leads to are one file.
        outputs.put(from, from);
      }
    }
    return outputs;
  }

  /** Returns whether the results go into OUT, and not to it. */
  private boolean isFolderFor(List<Path> given, Path to) {
    // A Path forgets the slash that makes "newdir/" a folder.
    boolean folder = Syntax.namesFolder(output.stringValues().get(0)) || Files.isDirectory(to);
    if (given.size() == 1) {
      return folder && !Files.isDirectory(given.get(0));
    }
    if (!folder && (Files.exists(to) || to.toString().matches(ARCHIVE_NAME))) {
      throw usage("'" + given.get(1) + "' is a second input, so -o must be a folder, not " + to);
    }
    return true;
  }

  private static String name(Path path) {
    return Objects.toString(path.toAbsolutePath().normalize().getFileName(), "root");
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      // The rewrite says what is wrong with it.
      return path;
    }
  }

  private static boolean isSame(Path one, Path other) {
    return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }

  private ParameterException usage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
