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
import io.github.rodata.measure.Trial;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;

/** {@code rodata measure}. */
final class MeasureCommand implements Callable<Integer> {
  private static final int DEFAULT_TIMEOUT_SECONDS = 120;

  private final PositionalParamSpec original =
      Syntax.pathAt("0", "ORIGINAL", "A jar, a class directory, or a folder of jars.").build();
  private final PositionalParamSpec rewritten =
      PositionalParamSpec.builder()
          .index("1")
          .arity("0..1")
          .type(String.class)
          .paramLabel("REWRITTEN")
          .description("The same after a rewrite of your own. Without it, rodata makes one.")
          .build();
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
          "rodata measure ORIGINAL [REWRITTEN] [options] [-- ARG...]",
          "Find out what your program gains. This runs it many times, before and after a rewrite, and compares time and memory.",
          "  rodata measure app.jar",
          "  rodata measure app.jar -- --dry-run input.txt",
          "  rodata measure app/lib --main com.acme.Tool",
          "  rodata measure app.jar --ready-port 8080 --load ./load.sh --warm-up 2",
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
            "How often to time each side. The default is "
                + Trial.USUAL_ROUNDS
                + ", or without REWRITTEN fewer for a slow program."));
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
    List<String> rest = new ArrayList<>(arguments.<List<String>>getValue());
    String second = rewritten.getValue();
    // picocli takes the first word after "--" for REWRITTEN.
    List<String> words = spec.commandLine().getParseResult().originalArgs();
    if (second != null
        && words.contains("--")
        && words.size() - words.indexOf("--") == rest.size() + 2) {
      rest.add(0, second);
      second = null;
    }
    Subject before = Subject.read(original.getValue());
    Optional<Subject> after = Optional.ofNullable(second).map(this::path).map(Subject::read);
    JvmOptions options = JvmOptions.gather(given("--jvm-option", List.of()), System.getenv());
    Stage stage = stage(before, rest);
    Function<Subject, Program> program = subject -> program(subject, stage, options);
    boolean json = given("--format", false);
    String result;
    try (Prober prober =
            new Prober(Duration.ofSeconds(given("--timeout", DEFAULT_TIMEOUT_SECONDS)));
        ProgressLine progress = ProgressLine.on(spec.commandLine().getErr(), "runs")) {
      if (after.isPresent()) {
        int rounds = given("--rounds", Trial.USUAL_ROUNDS);
        Comparison comparison =
            compare(
                new Experiment(prober, rounds, progress, progress::say),
                before,
                after.get(),
                program);
        result = json ? comparison.toJson() : comparison.toText();
      } else {
        Trial.Result trial =
            new Trial(prober, optional("--rounds"), progress, progress::say)
                .run(before, libraries(), program);
        result = json ? trial.toJson() : trial.toText();
      }
    }
    spec.commandLine().getOut().print(result);
    return ExitCode.OK;
  }

  private static Comparison compare(
      Experiment experiment, Subject before, Subject alone, Function<Subject, Program> program) {
    Subject after = alone.borrowingFrom(before);
    List<Subject> subjects = List.of(before, after);
    Comparison comparison = experiment.compare(subjects.stream().map(program).toList(), subjects);
    return after.equals(alone)
        ? comparison
        : comparison.withWarnings(
            List.of(
                "The rewritten jar's Class-Path names libraries that are not beside it, so it ran with the original's."));
  }

  /** Like java, this passes over an entry that is empty or leads nowhere. */
  private List<Path> libraries() {
    return given("--class-path", List.<String>of()).stream()
        .flatMap(text -> Stream.of(text.split(File.pathSeparator, -1)))
        .filter(entry -> !entry.isEmpty())
        .flatMap(entry -> EngineOptions.classPath(entry).stream())
        .filter(Files::exists)
        .toList();
  }

  private Path path(String text) {
    try {
      return Syntax.path(text);
    } catch (IllegalArgumentException e) {
      throw usage("REWRITTEN: " + e.getMessage());
    }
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

  private Stage stage(Subject subject, List<String> rest) {
    List<String> classes = subject.select(given("--initialize", List.of()));
    List<String> command = new ArrayList<>();
    this.<String>optional("--main")
        .or(() -> classes.isEmpty() ? subject.mainClass() : Optional.empty())
        .ifPresent(command::add);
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
