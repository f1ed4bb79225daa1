package io.github.rodata.bench.suite;

import static io.github.rodata.bench.output.MarkdownTable.ratio;
import static io.github.rodata.bench.output.MarkdownTable.spread;

import io.github.rodata.bench.input.HardShapes;
import io.github.rodata.bench.input.HugeJob;
import io.github.rodata.bench.input.Repeater;
import io.github.rodata.bench.output.Curves;
import io.github.rodata.bench.output.MarkdownTable;
import io.github.rodata.bench.output.SuiteReport;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.measure.Rounds;
import io.github.rodata.measure.Sample;
import io.github.rodata.splitter.JvmLimits;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Code with huge methods: as published, under the JVM's flag, and split. */
public final class SplitSuite implements Suite {
  private static final String FLAG = "-XX:-DontCompileHugeMethods";
  private static final String RECURSION = "recursion";
  private static final double GOAL_FOR_LIBRARIES = 1.1;
  private static final double GOAL_FOR_SHAPES = 1.5;

  /** A job runs for at least this many times as long as a JMH iteration. */
  private static final int ITERATIONS = 4;

  /** The ends of the periods of a run, in milliseconds. The best of a run gives its warm time. */
  private static final List<Integer> PERIODS =
      List.of(
          250, 350, 500, 700, 1000, 1400, 2000, 2800, 4000, 5600, 8000, 11_000, 16_000, 23_000,
          32_000);

  private record Side(String name, Path jar, List<String> flags) {}

  /**
   * @param periodMillis the time of a job in each period
   * @param secondsToWarm when a job first came within a tenth of the warm time
   */
  private record Row(
      int jdk,
      HugeJob workload,
      String side,
      Sample firstMillis,
      Sample warmMillis,
      List<Double> periodMillis,
      double secondsToWarm) {}

  private record Depth(int jdk, String side, int frames) {}

  @Override
  public List<Object> workloads() {
    return Stream.<Object>concat(Stream.of(HugeJob.values()), Stream.of(RECURSION)).toList();
  }

  @Override
  public void run(Session session, SuiteReport results) throws IOException {
    Filters settings = session.settings();
    List<Jdk> jdks = session.jdks(settings.byMode(List.of(Jdk.current()), Jdk.installed()));
    List<String> heads = List.of("workload", "JDK", "published", "with the flag", "split");
    MarkdownTable warm =
        results.table(
            "Milliseconds for a job in a warm JVM", heads, "speed-up", "split against the flag");
    MarkdownTable warming = results.table("Seconds until a job is within a tenth of that", heads);
    MarkdownTable cold = results.table("Milliseconds for the first job", heads);
    for (Object workload : settings.workloads(workloads(), workloads())) {
      if (!(workload instanceof HugeJob job)) {
        recurse(session, results, jdks);
        continue;
      }
      List<Path> path = job.prepare(session.maven(), Files.createDirectory(session.newFile("d")));
      List<Side> sides = sides(session, path.get(0));
      List<Integer> periods = periods(job, ITERATIONS * settings.iterationMillis());
      Curves curves =
          new Curves(
              "Time for a job of " + job + ", against the split one when warm",
              "milliseconds since the start",
              periods);
      for (Jdk jdk : jdks) {
        session.log(job + ", " + jdk);
        List<Row> rows = new ArrayList<>();
        for (List<List<Double>> runs :
            Rounds.interleave(
                sides, settings.rounds(1, 5), side -> time(jdk, side, path, periods))) {
          rows.add(row(jdk, job, sides.get(rows.size()), runs));
        }
        rows.forEach(results::record);
        cold.add(job, jdk.feature(), rows.stream().map(row -> spread(row.firstMillis())).toList());
        if (!periods.isEmpty()) {
          reportWarm(results, warm, rows);
          warming.add(
              job,
              jdk.feature(),
              rows.stream().map(row -> MarkdownTable.number(row.secondsToWarm())).toList());
          double best = rows.get(2).warmMillis().median();
          rows.forEach(
              row ->
                  curves.add(
                      "JDK " + jdk.feature(),
                      row.side(),
                      row.periodMillis().stream().map(time -> time / best).toList()));
        }
      }
      if (!periods.isEmpty()) {
        results.plot(job.toString(), curves.toSvg());
      }
    }
  }

  private static List<Side> sides(Session session, Path jar) {
    Path split =
        session.force(jar, Options.builder().methodLimit(JvmLimits.COMPILED_BYTES).build());
    return List.of(
        new Side("published", jar, List.of()),
        new Side("flag", jar, List.of(FLAG)),
        new Side("split", split, List.of()));
  }

  private static List<Integer> periods(HugeJob job, int usualMillis) {
    int millis = job.isSlowToWarm() ? 4 * usualMillis : usualMillis;
    int count = 1 + (int) PERIODS.stream().filter(end -> end < millis).count();
    return job == HugeJob.KOTLIN ? List.of() : PERIODS.subList(0, Math.min(count, PERIODS.size()));
  }

  /** Takes what each run printed: the first job, and then each period. */
  private static Row row(Jdk jdk, HugeJob job, Side side, List<List<Double>> runs) {
    List<Sample> columns =
        IntStream.range(0, runs.get(0).size())
            .mapToObj(i -> Sample.of(runs, run -> run.get(i)))
            .toList();
    Sample warm =
        columns.stream()
            .skip(1)
            .min(Comparator.comparingDouble(Sample::median))
            .orElse(columns.get(0));
    List<Double> periods = columns.stream().skip(1).map(Sample::median).toList();
    long slow = periods.stream().takeWhile(time -> time > 1.1 * warm.median()).count();
    return new Row(
        jdk.feature(),
        job,
        side.name(),
        columns.get(0),
        warm,
        periods,
        PERIODS.get((int) slow) / 1000.0);
  }

  private static void reportWarm(SuiteReport results, MarkdownTable table, List<Row> rows) {
    Row split = rows.get(2);
    double time = split.warmMillis().median();
    double relative = time / rows.get(1).warmMillis().median();
    table.add(
        split.workload(),
        split.jdk(),
        rows.stream().map(row -> spread(row.warmMillis())).toList(),
        ratio(rows.get(0).warmMillis().median() / time),
        ratio(relative));
    double goal = split.workload().isLibrary() ? GOAL_FOR_LIBRARIES : GOAL_FOR_SHAPES;
    results.target(
        split.workload() + " against the flag (JDK " + split.jdk() + ")",
        "≤ " + ratio(goal),
        ratio(relative),
        relative <= goal);
  }

  private static void recurse(Session session, SuiteReport results, List<Jdk> jdks) {
    List<Side> sides =
        sides(session, Jars.write(session.newFile("jar"), Javac.compile(HardShapes.recursion())));
    MarkdownTable table =
        results.table(
            "Calls until the stack is full", "JDK", sides.stream().map(Side::name).toList());
    for (Jdk jdk : jdks) {
      List<Depth> depths =
          sides.stream()
              .map(
                  side ->
                      new Depth(
                          jdk.feature(),
                          side.name(),
                          Integer.parseInt(run(jdk, side, List.of(), "Main", List.of()))))
              .toList();
      depths.forEach(results::record);
      table.add(jdk.feature(), depths.stream().map(Depth::frames).toList());
      double share = (double) depths.get(2).frames() / depths.get(0).frames();
      results.target(
          "depth of recursion (JDK " + jdk.feature() + ")",
          "≥ a third",
          ratio(share),
          3 * share >= 1);
    }
  }

  private static List<Double> time(Jdk jdk, Side side, List<Path> path, List<Integer> periods) {
    String nanos = run(jdk, side, path.subList(1, path.size()), Repeater.class.getName(), periods);
    return Stream.of(nanos.split(" ")).map(each -> Long.parseLong(each) / 1e6).toList();
  }

  /** Returns the last line that a program prints. */
  private static String run(Jdk jdk, Side side, List<Path> others, String main, List<?> arguments) {
    List<Path> path = new ArrayList<>(List.of(side.jar(), ownClasses()));
    path.addAll(others);
    List<String> command = new ArrayList<>(List.of(jdk.home().resolve("bin/java").toString()));
    command.addAll(side.flags());
    command.addAll(List.of("-cp", Jdk.path(path.toArray()), main));
    arguments.forEach(argument -> command.add(argument.toString()));
    // A job may write files, and its own folder comes last.
    Path folder = others.isEmpty() ? side.jar().resolveSibling("") : others.get(others.size() - 1);
    Run run = Run.of(new ProcessBuilder(command).directory(folder.toFile()));
    if (run.exit() != 0) {
      throw new RodataException("the job failed on " + side.jar() + ":\n" + run.err());
    }
    return run.out().lines().reduce("", (earlier, later) -> later);
  }

  private static Path ownClasses() {
    try {
      return Path.of(Repeater.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
