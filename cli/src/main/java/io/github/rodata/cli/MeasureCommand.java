package io.github.rodata.cli;

import static io.github.rodata.cli.Syntax.option;
import static io.github.rodata.cli.Syntax.repeatable;

import io.github.rodata.cli.measure.Comparison;
import io.github.rodata.cli.measure.Prober;
import io.github.rodata.cli.measure.Program;
import io.github.rodata.cli.measure.Sample;
import io.github.rodata.cli.measure.Stage;
import io.github.rodata.cli.measure.Subject;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;

/** {@code rodata measure}. */
final class MeasureCommand implements Callable<Integer> {
  private static final int DEFAULT_ROUNDS = 15;
  private static final int DEFAULT_TIMEOUT_SECONDS = 120;

  private final PositionalParamSpec original =
      Syntax.pathAt("0", "ORIGINAL", "A jar, a class directory, or a folder of jars.").build();
  private final PositionalParamSpec rewritten =
      Syntax.pathAt("1", "REWRITTEN", "The same after a rewrite.").build();
  private final PositionalParamSpec arguments =
      PositionalParamSpec.builder()
          .index("2..*")
          .arity("0..*")
          .type(List.class)
          .auxiliaryTypes(String.class)
          .initialValue(List.of())
          .paramLabel("ARG")
          .description("Syntax for the main class, after --.")
          .build();
  private final CommandSpec spec =
      Syntax.command(
          this,
          "rodata measure ORIGINAL REWRITTEN [options] [-- ARG...]",
          "Run your program before and after a rewrite, many times, and compare time and memory.",
          "  rodata measure app.jar out.jar -- --dry-run",
          "  rodata measure app.jar out.jar --main com.acme.Tool --class-path 'lib/*'",
          "  rodata measure app/lib app-rodata/lib --main com.acme.Tool",
          "  rodata measure lib.jar out.jar --initialize 'com.acme.**Lexer'");

  CommandSpec spec() {
    spec.addPositional(original).addPositional(rewritten).addPositional(arguments);
    spec.addOption(
        option(
            "--main",
            "CLASS",
            String::valueOf,
            "The class to run. Without this and --initialize, the manifest's Main-Class."));
    spec.addOption(
        repeatable(
            "--initialize",
            "GLOB",
            String::valueOf,
            "Classes to initialize, such as 'com.acme.**Lexer'. Repeatable."));
    spec.addOption(
        repeatable(
            "--class-path",
            "PATH",
            String::valueOf,
            "The program's libraries, as java takes them. Repeatable."));
    spec.addOption(
        repeatable(
            "--jvm-option",
            "OPTION",
            String::valueOf,
            "An option for each JVM, as in --jvm-option=-Xmx1g. Repeatable."));
    spec.addOption(
        Syntax.pathOption(
            "--java-home",
            "DIR",
            MeasureCommand::javaHome,
            "The JDK to measure on, 17 or later. The default is the one that runs rodata."));
    spec.addOption(
        option(
            "--rounds",
            "N",
            text -> atLeast(Sample.FEWEST_ROUNDS, text),
            "How often to time each side. The default is " + DEFAULT_ROUNDS + "."));
    spec.addOption(
        option(
            "--timeout",
            "SECONDS",
            text -> atLeast(1, text),
            "How long one run may take. The default is " + DEFAULT_TIMEOUT_SECONDS + "."));
    spec.addOption(
        Syntax.offering(
            option("--format", "NAME", MeasureCommand::isJson, "text (the default) or json."),
            new String[] {"text", "json"}));
    return spec.addOption(Syntax.help());
  }

  @Override
  public Integer call() {
    Subject before = Subject.read(original.getValue());
    Subject after = Subject.read(rewritten.getValue());
    Stage stage = stage(before);
    Comparison comparison;
    try (Prober prober =
            new Prober(Duration.ofSeconds(given("--timeout", DEFAULT_TIMEOUT_SECONDS)));
        ProgressLine progress = ProgressLine.on(spec.commandLine().getErr(), "runs")) {
      comparison =
          Comparison.measure(
              prober,
              List.of(program(before, stage), program(after, stage)),
              List.of(before, after),
              given("--rounds", DEFAULT_ROUNDS),
              progress);
    }
    spec.commandLine()
        .getOut()
        .print(given("--format", false) ? comparison.toJson() : comparison.toText());
    return ExitCode.OK;
  }

  private Stage stage(Subject subject) {
    List<String> classes = subject.select(given("--initialize", List.of()));
    List<String> command = new ArrayList<>();
    Optional.ofNullable(spec.findOption("--main").<String>getValue())
        .or(() -> classes.isEmpty() ? subject.mainClass() : Optional.empty())
        .ifPresent(command::add);
    List<String> rest = arguments.getValue();
    if (command.isEmpty() && classes.isEmpty()) {
      throw usage(subject.path() + " has no Main-Class: give --main CLASS or --initialize GLOB");
    }
    if (command.isEmpty() && !rest.isEmpty()) {
      throw usage("'" + rest.get(0) + "' is an argument for a main class, but --main is not given");
    }
    command.addAll(rest);
    return new Stage(classes, command);
  }

  private Program program(Subject subject, Stage stage) {
    List<String> classPath = new ArrayList<>();
    subject.classPath().forEach(entry -> classPath.add(entry.toString()));
    classPath.addAll(given("--class-path", List.of()));
    return new Program(
        subject.path().toString(),
        given("--java-home", Path.of(System.getProperty("java.home"))),
        given("--jvm-option", List.of()),
        String.join(File.pathSeparator, classPath),
        List.of(stage));
  }

  private <T> T given(String option, T otherwise) {
    return spec.commandLine().getParseResult().matchedOptionValue(option, otherwise);
  }

  private ParameterException usage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  private static Path javaHome(String text) {
    Path home = Syntax.path(text);
    if (!Files.exists(home.resolve("bin/java")) && !Files.exists(home.resolve("bin/java.exe"))) {
      throw new IllegalArgumentException("there is no bin/java in " + text);
    }
    return home;
  }

  private static int atLeast(int least, String text) {
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least) {
      throw new IllegalArgumentException("'" + text + "' is not a number from " + least + " up");
    }
    return Integer.parseInt(text);
  }

  private static boolean isJson(String format) {
    if (!format.matches("(?i)text|json")) {
      throw new IllegalArgumentException("invalid format '" + format + "': use text or json");
    }
    return format.equalsIgnoreCase("json");
  }
}
