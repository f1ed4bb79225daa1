package io.github.rodata.bench.suite;

import io.github.rodata.bench.input.Synthetic;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.testing.Jdk;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The filters. Each accessor takes what the suite does when the filter is not given. */
public final class Filters {
  private static final int SHORTEST = 10;
  private static final int LONGEST = 65_535;

  @Option(names = "--quick", description = "Fewer rounds and cases.")
  private boolean quick;

  @Option(names = "--workload", split = ",", paramLabel = "NAME", description = "What to run on.")
  private List<String> workloads = new ArrayList<>();

  @Option(names = "--jdk", split = ",", paramLabel = "N", description = "Installed JDKs, as 17,25.")
  private List<Integer> jdks = new ArrayList<>();

  @Option(
      names = "--sharing",
      split = ",",
      paramLabel = "MODE",
      description = "Class-data sharing: ${COMPLETION-CANDIDATES}.")
  private List<ClassSharing> sharing = new ArrayList<>();

  @Option(
      names = "--strategy",
      split = ",",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}.")
  private List<Strategy> strategies = new ArrayList<>();

  @Option(
      names = "--storage",
      split = ",",
      paramLabel = "WHERE",
      description = "${COMPLETION-CANDIDATES}.")
  private List<Storage> storages = new ArrayList<>();

  @Option(
      names = "--threshold",
      split = ",",
      paramLabel = "auto|N",
      description = "Thresholds to try on real jars.")
  private List<Threshold> thresholds = new ArrayList<>();

  @Option(names = "--drop-constants", description = "Add this flag to the rewrites of real jars.")
  private boolean dropConstants;

  @Option(names = "--length", split = ",", paramLabel = "N", description = "Literal lengths.")
  private List<Integer> lengths = new ArrayList<>();

  @Option(names = "--literals", paramLabel = "N", description = "Literals in a generated program.")
  private @Nullable Integer literals;

  @Option(
      names = "--tool",
      split = ",",
      paramLabel = "NAME",
      description = "What the speed suite runs: ${COMPLETION-CANDIDATES}.")
  private List<Tool> tools = new ArrayList<>();

  @Option(names = "--rounds", paramLabel = "N", description = "Timed rounds, or JMH iterations.")
  private @Nullable Integer rounds;

  @Option(names = "--iteration", paramLabel = "MS", description = "The length of a JMH iteration.")
  private @Nullable Integer iterationMillis;

  /** Refuses values that no suite can use. */
  public void check(CommandLine command) {
    lengths.forEach(length -> requireIn(command, "--length", length, SHORTEST, LONGEST));
    requireIn(command, "--literals", literals, 1, Synthetic.MOST_LITERALS);
    requireIn(command, "--rounds", rounds, 1, 10_000);
    requireIn(command, "--iteration", iterationMillis, 1, 60_000);
    List<Integer> installed = Jdk.installed().stream().map(Jdk::feature).toList();
    if (!installed.containsAll(jdks)) {
      throw new ParameterException(
          command, "--jdk takes the JDKs installed beside this one, which are " + installed);
    }
  }

  private static void requireIn(
      CommandLine command, String option, @Nullable Integer value, int least, int most) {
    if (value != null && (value < least || value > most)) {
      throw new ParameterException(command, option + " must be from " + least + " to " + most);
    }
  }

  public List<String> workloadNames() {
    return workloads;
  }

  /** Returns whether {@code --workload} leaves anything of a suite with these workloads. */
  public boolean admits(List<?> offered) {
    return workloads.isEmpty() || !workloads(offered, List.of()).isEmpty();
  }

  <T> T byMode(T inQuickMode, T inFullMode) {
    return quick ? inQuickMode : inFullMode;
  }

  <T> List<T> workloads(List<T> offered, List<T> usual) {
    return workloads.isEmpty()
        ? usual
        : offered.stream().filter(workload -> workloads.contains(workload.toString())).toList();
  }

  List<Jdk> jdks(List<Jdk> usual) {
    return or(Jdk.installed().stream().filter(jdk -> jdks.contains(jdk.feature())).toList(), usual);
  }

  List<ClassSharing> sharing(List<ClassSharing> usual) {
    return or(sharing, usual);
  }

  List<Integer> lengths(List<Integer> usual) {
    return or(lengths, usual).stream().sorted().toList();
  }

  List<Storage> storages(List<Storage> usual) {
    return or(storages, usual);
  }

  List<Tool> tools(List<Tool> usual) {
    return or(tools, usual);
  }

  int literals(int usual) {
    return literals == null ? usual : literals;
  }

  int rounds(int inQuickMode, int inFullMode) {
    return rounds == null ? byMode(inQuickMode, inFullMode) : rounds;
  }

  /** Returns the rounds for runs of many seconds, which {@code --rounds} can only lower. */
  int longRounds() {
    return Math.min(rounds(1, 3), byMode(1, 3));
  }

  int iterationMillis() {
    return iterationMillis == null ? byMode(200, 1000) : iterationMillis;
  }

  /** Returns the rewrites for generated classes, which move every literal. */
  List<Variant> forced(List<Strategy> usualStrategies, List<Storage> usualStorages) {
    Options everything = Options.builder().threshold(Threshold.of(0)).build();
    return cross(everything, or(strategies, usualStrategies), or(storages, usualStorages)).stream()
        .map(options -> new Variant(options.strategy() + ", " + options.storage(), options))
        .toList();
  }

  /** Returns the rewrites for real jars. */
  List<Variant> variants(List<Variant> usual) {
    if (strategies.isEmpty() && storages.isEmpty() && thresholds.isEmpty() && !dropConstants) {
      return usual;
    }
    Options defaults = Options.defaults();
    return or(thresholds, List.of(defaults.threshold())).stream()
        .map(threshold -> Options.builder().threshold(threshold).dropConstants(dropConstants))
        .flatMap(
            base ->
                cross(
                    base.build(),
                    or(strategies, List.of(defaults.strategy())),
                    or(storages, List.of(defaults.storage())))
                    .stream())
        .map(Variant::of)
        .toList();
  }

  private static List<Options> cross(
      Options base, List<Strategy> strategies, List<Storage> storages) {
    List<Options> all = new ArrayList<>();
    for (Storage storage : storages) {
      strategies.forEach(
          strategy -> all.add(base.toBuilder().strategy(strategy).storage(storage).build()));
    }
    return all;
  }

  private static <T> List<T> or(List<T> given, List<T> usual) {
    return given.isEmpty() ? usual : given.stream().distinct().toList();
  }
}
