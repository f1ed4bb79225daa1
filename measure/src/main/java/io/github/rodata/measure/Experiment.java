package io.github.rodata.measure;

import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.Progress;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.RodataException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Plans and makes the runs that compare a program with its rewrite. Each list has the original's
 * item and then the rewritten one's.
 *
 * <p>Each side first runs with the user's options alone, and only a failure there is the program's.
 * A step that adds options of its own and then fails is left out, with a warning.
 */
public final class Experiment {
  private static final long PATIENCE_NANOS = 30_000_000_000L;

  /** What lets HotSpot compile a method of any size, and so the alternative to splitting. */
  static final String FLAG = "-XX:-DontCompileHugeMethods";

  private final Prober prober;
  private final int rounds;
  private final Progress progress;
  private final Consumer<String> forecast;
  private final List<String> warnings = new ArrayList<>();
  private List<Long> archiveSizes = List.of();
  private boolean withFlag;
  private boolean movedAny = true;
  private int planned;
  private int done;

  /**
   * Prepares one comparison.
   *
   * @param rounds how often each side is timed
   * @param forecast is told how long it will take, if that is long
   */
  public Experiment(Prober prober, int rounds, Progress progress, Consumer<String> forecast) {
    this.prober = prober;
    this.rounds = rounds;
    this.progress = progress;
    this.forecast = forecast;
    planned = 2 * (2 + Sample.FEWEST_ROUNDS + rounds);
  }

  /** Fits the runs to what the rewrite did: if it split a method, the flag is timed too. */
  Experiment after(Report rewrite) {
    withFlag = rewrite.splitMethods() > 0;
    movedAny = rewrite.movedLiterals() > 0;
    planned += withFlag ? rounds : 0;
    return this;
  }

  public Comparison compare(List<Program> given, List<Subject> subjects) {
    List<Program> programs = given.stream().map(ClassData::without).toList();
    Optional<ClassData> classData = ClassData.askedBy(given.get(0).jvmOptions());
    // These runs also warm the file cache for the timed ones.
    List<Timing> trials = programs.stream().map(counted(prober::time)).toList();
    inspect(programs.get(0), trials.get(0));
    foretell(trials.get(1).processNanos()).ifPresent(forecast);
    if (classData.isPresent()) {
      programs = withOwnArchives(classData.get(), programs);
    }
    List<List<Footprint>> footprints = weigh(programs);
    List<Program> timed = new ArrayList<>(programs);
    if (withFlag) {
      timed.add(programs.get(0).with(FLAG));
    }
    List<List<Timing>> timings = Rounds.interleave(timed, rounds, counted(prober::time));
    return Comparison.of(timings, footprints, subjects)
        .withArchives(archiveSizes)
        .withWarnings(warnings);
  }

  private void inspect(Program program, Timing trial) {
    if (program.server().isEmpty() && trial.readings().size() < program.stages().size()) {
      throw new RodataException(
          Printable.escape(program.name())
              + ": the program calls System.exit, so --warm-up cannot run it again in one JVM;"
              + " drop it, and give the program enough work for a long run");
    }
    if (trial.threads() > 0) {
      warnings.add(
          (trial.threads() == 1 ? "1 thread" : trial.threads() + " threads")
              + " still ran when main returned, and the reading lacks what was left to do. To read"
              + " later, give --ready-line or --ready-port, and --load.");
    }
  }

  /** Returns how long the rest will take, and what fewer rounds would save and cost. */
  Optional<String> foretell(long nanosPerRun) {
    int left = planned - done;
    if (left * nanosPerRun < PATIENCE_NANOS) {
      return Optional.empty();
    }
    String text = left + " more runs will take about " + duration(left * nanosPerRun) + ".";
    int fewest = Sample.FEWEST_ROUNDS;
    if (rounds > fewest) {
      text +=
          String.format(
              Locale.ROOT,
              " With --rounds %d it is %s: memory held is as exact, and a difference in time must"
                  + " be about %.1f times as large to show.",
              fewest,
              duration((left - (withFlag ? 3L : 2L) * (rounds - fewest)) * nanosPerRun),
              Math.sqrt((double) rounds / fewest));
    }
    return Optional.of(text);
  }

  private static String duration(long nanos) {
    long seconds = Math.round(nanos / 1e9);
    return seconds < 120 ? seconds + " s" : Math.round(seconds / 60.0) + " min";
  }

  private List<Program> withOwnArchives(ClassData kind, List<Program> programs) {
    planned += 2;
    List<Program> trained = new ArrayList<>();
    List<Long> sizes = new ArrayList<>();
    try {
      for (Program program : programs) {
        Path archive = prober.file(".jsa");
        trained.add(counted(plain -> kind.train(prober, plain, archive)).apply(program));
        sizes.add(archive.toFile().length());
      }
    } catch (RodataException e) {
      warnings.add(
          "Both sides ran without your "
              + kind.noun
              + ", since measure could not make one for each: "
              + e.getMessage());
      return programs;
    }
    archiveSizes = sizes;
    warnings.add(
        "Each side ran with its own "
            + kind.noun
            + ", made from one run. What that holds is mapped from the file, and is not in memory held.");
    return trained;
  }

  /**
   * Weighs with C1 alone, since the profiles of the higher tiers blur the class metadata. But C2
   * resolves every string of a class when it compiles one method. So one more run of each side has
   * all tiers, and if that shows another difference, the heap and the symbols come from such runs.
   */
  private List<List<Footprint>> weigh(List<Program> programs) {
    programs
        .get(0)
        .collector()
        .filter(option -> !option.contains("Serial"))
        .ifPresent(
            option ->
                warnings.add(
                    option
                        + (option.contains("Epsilon")
                            ? " collects nothing, so the live heap counts garbage."
                            : " counts the live heap less exactly than the serial collector.")));
    try {
      List<List<Footprint>> steady =
          Rounds.interleave(programs, Sample.FEWEST_ROUNDS, counted(prober::weigh));
      Path log = prober.file(".log");
      Function<Program, Footprint> tiered = counted(prober::weighWithAllTiers);
      Footprint before = tiered.apply(programs.get(0));
      Footprint after =
          tiered.apply(programs.get(1).with("-Xlog:class+load:file=\"" + log + "\"::filecount=0"));
      if (movedAny && !loadedAMovedValue(log)) {
        warnings.add(
            "No moved value was loaded, so this run shows nothing of what decoding one costs.");
      }
      Sample usual =
          Sample.of(steady.get(1), Footprint::heap)
              .minus(Sample.of(steady.get(0), Footprint::heap));
      double tolerance = Comparison.MEMORY_RESOLUTION + 4 * usual.spread();
      if (Math.abs(after.heap() - before.heap() - usual.median()) <= tolerance) {
        return steady;
      }
      planned += 2 * (Sample.FEWEST_ROUNDS - 1);
      List<List<Footprint>> hot = Rounds.interleave(programs, Sample.FEWEST_ROUNDS - 1, tiered);
      hot.get(0).add(before);
      hot.get(1).add(after);
      return List.of(combine(hot.get(0), steady.get(0)), combine(hot.get(1), steady.get(1)));
    } catch (RodataException e) {
      warnings.add(
          "Memory held is missing. The program runs with your options, but not with those that measure adds to weigh it: "
              + e.getMessage());
      return List.of();
    }
  }

  private static List<Footprint> combine(List<Footprint> hot, List<Footprint> steady) {
    return IntStream.range(0, hot.size())
        .mapToObj(
            i -> new Footprint(hot.get(i).heap(), hot.get(i).symbols(), steady.get(i).metadata()))
        .toList();
  }

  /** Returns true also if there is no log to say otherwise. */
  private static boolean loadedAMovedValue(Path log) {
    try (Stream<String> lines = Files.lines(log, StandardCharsets.ISO_8859_1)) {
      return lines.anyMatch(line -> line.contains(Subject.GENERATED));
    } catch (IOException e) {
      return true;
    }
  }

  private <T> Function<Program, T> counted(Function<Program, T> run) {
    return program -> {
      progress.advanced("measuring", done++, planned);
      return run.apply(program);
    };
  }
}
