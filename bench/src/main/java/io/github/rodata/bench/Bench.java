package io.github.rodata.bench;

import io.github.rodata.bench.output.Environment;
import io.github.rodata.bench.output.SuiteReport;
import io.github.rodata.bench.suite.AgentSuite;
import io.github.rodata.bench.suite.ArraysSuite;
import io.github.rodata.bench.suite.BytesSuite;
import io.github.rodata.bench.suite.Filters;
import io.github.rodata.bench.suite.HotSuite;
import io.github.rodata.bench.suite.JavacSuite;
import io.github.rodata.bench.suite.LengthsSuite;
import io.github.rodata.bench.suite.MemorySuite;
import io.github.rodata.bench.suite.NumbersSuite;
import io.github.rodata.bench.suite.Session;
import io.github.rodata.bench.suite.SpeedSuite;
import io.github.rodata.bench.suite.SplitSuite;
import io.github.rodata.bench.suite.StartupSuite;
import io.github.rodata.bench.suite.Suite;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.Threshold;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** {@code bench/run}. */
@Command(
    name = "bench/run",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Measures rodata. Lists are separated by commas; see bench/README.md.")
public final class Bench implements Callable<Integer> {
  private final Map<String, Suite> suites = new LinkedHashMap<>();

  @Parameters(
      paramLabel = "SUITE",
      description =
          "lengths, memory, startup, speed, hot, arrays, numbers, bytes, split, javac or agent. The default is all.")
  private List<String> chosen = new ArrayList<>();

  @Mixin private Filters settings = new Filters();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where results go. The default is bench/target/results.")
  private @Nullable Path out;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private final CommandLine commandLine;

  private Bench() {
    suites.put("lengths", new LengthsSuite());
    suites.put("memory", new MemorySuite());
    suites.put("startup", new StartupSuite());
    suites.put("speed", new SpeedSuite());
    suites.put("hot", new HotSuite());
    suites.put("arrays", new ArraysSuite());
    suites.put("numbers", new NumbersSuite());
    suites.put("bytes", new BytesSuite());
    suites.put("split", new SplitSuite());
    suites.put("javac", new JavacSuite());
    suites.put("agent", new AgentSuite());
    commandLine =
        new CommandLine(this)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .registerConverter(Threshold.class, Threshold::parse);
  }

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new Bench().commandLine;
  }

  @Override
  public Integer call() {
    List<String> names = chosen.isEmpty() ? List.copyOf(suites.keySet()) : chosen;
    requireKnown("suite", names, List.copyOf(suites.keySet()));
    requireKnown(
        "workload",
        settings.workloadNames(),
        suites.entrySet().stream()
            .filter(suite -> names.contains(suite.getKey()))
            .flatMap(suite -> suite.getValue().workloads().stream())
            .map(Object::toString)
            .distinct()
            .toList());
    settings.check(commandLine);
    Path folder = out == null ? Session.target().resolve("results") : out;
    boolean failed = false;
    for (Map.Entry<String, Suite> suite : suites.entrySet()) {
      if (names.contains(suite.getKey()) && settings.admits(suite.getValue().workloads())) {
        failed |= !run(suite.getKey(), suite.getValue(), folder);
      }
    }
    commandLine.getErr().println("The results are in " + folder);
    return failed ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  /** Returns whether the suite ran to its end. One that fails does not cost the others' results. */
  private boolean run(String name, Suite suite, Path folder) {
    PrintWriter log = commandLine.getErr();
    long start = System.nanoTime();
    try (Session session = new Session(settings, step -> log.println(name + ": " + step))) {
      SuiteReport results = new SuiteReport();
      suite.run(session, results);
      Environment machine = Environment.current(session.usedJdks());
      commandLine.getOut().println(results.write(folder, name, command(name), machine));
    } catch (RodataException | IOException | UncheckedIOException e) {
      log.println(name + ": failed: " + (e instanceof IOException ? e : e.getMessage()));
      return false;
    }
    log.printf("%s: done in %d s%n", name, (System.nanoTime() - start) / 1_000_000_000);
    return true;
  }

  private void requireKnown(String kind, List<String> given, List<String> known) {
    for (String name : given) {
      if (!known.contains(name)) {
        throw new ParameterException(
            commandLine, "unknown " + kind + " '" + name + "': use " + String.join(", ", known));
      }
    }
  }

  /** Returns the command that repeats one suite of this run, without the paths of this machine. */
  private String command(String suite) {
    Stream<String> options =
        commandLine.getParseResult().matchedOptions().stream()
            .distinct()
            .filter(option -> !option.longestName().equals("--out"))
            .map(Bench::asTyped);
    return String.join(" ", Stream.concat(Stream.of("bench/run", suite), options).toList());
  }

  private static String asTyped(OptionSpec option) {
    return option.arity().max() == 0
        ? option.longestName()
        : option.longestName() + " " + String.join(",", option.originalStringValues());
  }
}
