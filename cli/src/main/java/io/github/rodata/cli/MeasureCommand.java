package io.github.rodata.cli;

import static io.github.rodata.cli.Syntax.option;
import static io.github.rodata.cli.Syntax.repeatable;

import io.github.rodata.measure.Comparison;
import io.github.rodata.measure.Experiment;
import io.github.rodata.measure.JvmOptions;
import io.github.rodata.measure.Prober;
import io.github.rodata.measure.Program;
import io.github.rodata.measure.Sample;
import io.github.rodata.measure.Server;
import io.github.rodata.measure.Stage;
import io.github.rodata.measure.Subject;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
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
          .description("Arguments for the main class, after --.")
          .build();
  private final CommandSpec spec =
      Syntax.command(
          this,
          "rodata measure ORIGINAL REWRITTEN [options] [-- ARG...]",
          "Run your program before and after a rewrite, many times, and compare time and memory.",
          "  rodata measure app.jar out.jar -- --dry-run",
          "  rodata measure app.jar out.jar --main com.acme.Tool --class-path 'lib/*'",
          "  rodata measure app/lib app-rodata/lib --main com.acme.Tool",
          "  rodata measure app.jar out.jar --ready-port 8080 --load ./load.sh --warm-up 2",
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
    addServerOptions();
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
    spec.addOption(Syntax.textOrJson());
    return spec.addOption(Syntax.help());
  }

  private void addServerOptions() {
    spec.addOption(
        option(
            "--ready-line",
            "TEXT",
            MeasureCommand::notBlank,
            "For a server: it is ready once it prints this."));
    spec.addOption(
        option(
            "--ready-port",
            "PORT",
            MeasureCommand::port,
            "For a server: it is ready once this local port is open."));
    spec.addOption(
        option(
            "--load",
            "COMMAND",
            MeasureCommand::notBlank,
            "A shell command to run and time once the server is ready."));
    spec.addOption(
        option(
            "--warm-up",
            "N",
            text -> atLeast(0, text),
            "Run the load, or else main, N times first in the same JVM, and time the next run."));
  }

  @Override
  public Integer call() {
    Subject before = Subject.read(original.getValue());
    Subject alone = Subject.read(rewritten.getValue());
    Subject after = alone.borrowingFrom(before);
    JvmOptions options = JvmOptions.gather(given("--jvm-option", List.of()), System.getenv());
    Stage stage = stage(before);
    List<Program> programs =
        List.of(program(before, stage, options), program(after, stage, options));
    PrintWriter err = spec.commandLine().getErr();
    Comparison comparison;
    try (Prober prober =
            new Prober(Duration.ofSeconds(given("--timeout", DEFAULT_TIMEOUT_SECONDS)));
        ProgressLine progress = ProgressLine.on(err, "runs")) {
      comparison =
          new Experiment(prober, given("--rounds", DEFAULT_ROUNDS), progress, progress::say)
              .compare(programs, List.of(before, after));
    }
    if (!after.equals(alone)) {
      comparison =
          comparison.withWarnings(
              List.of(
                  "The rewritten jar's Class-Path names libraries that are not beside it, so it ran with the original's."));
    }
    spec.commandLine()
        .getOut()
        .print(given("--format", false) ? comparison.toJson() : comparison.toText());
    return ExitCode.OK;
  }

  private Optional<Server> server() {
    Optional<String> line = optional("--ready-line");
    Optional<Integer> port = optional("--ready-port");
    Optional<String> load = optional("--load");
    int warmUps = given("--warm-up", 0);
    if (line.isEmpty() && port.isEmpty()) {
      if (load.isPresent()) {
        throw usage("--load needs --ready-line or --ready-port, to know when to start");
      }
      return Optional.empty();
    }
    if (warmUps > 0 && load.isEmpty()) {
      throw usage("--warm-up needs a --load to warm a server with");
    }
    return Optional.of(new Server(line, port, load, warmUps));
  }

  private Stage stage(Subject subject) {
    List<String> classes = subject.select(given("--initialize", List.of()));
    List<String> command = new ArrayList<>();
    this.<String>optional("--main")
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

  private Program program(Subject subject, Stage stage, JvmOptions options) {
    List<String> classPath = new ArrayList<>();
    subject.classPath().forEach(entry -> classPath.add(entry.toString()));
    classPath.addAll(given("--class-path", List.of()));
    options.classPath().ifPresent(classPath::add);
    Optional<Server> server = server();
    int calls = server.isPresent() ? 1 : 1 + given("--warm-up", 0);
    if (stage.command().isEmpty() && (server.isPresent() || calls > 1)) {
      throw usage("a server and --warm-up need a main class: give --main CLASS");
    }
    boolean asJar = stage.command().stream().findFirst().equals(subject.mainClass());
    return new Program(
        subject.path().toString(),
        given("--java-home", Path.of(System.getProperty("java.home"))),
        options.options(),
        String.join(File.pathSeparator, classPath),
        Collections.nCopies(calls, stage),
        subject.manifest().filter(manifest -> asJar),
        server);
  }

  private <T> Optional<T> optional(String option) {
    return Optional.ofNullable(spec.findOption(option).<T>getValue());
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

  private static int port(String text) {
    if (atLeast(1, text) > 0xffff) {
      throw new IllegalArgumentException("'" + text + "' is not a port, which is at most 65535");
    }
    return Integer.parseInt(text);
  }

  private static String notBlank(String text) {
    if (text.isBlank()) {
      throw new IllegalArgumentException("it is empty");
    }
    return text;
  }
}
