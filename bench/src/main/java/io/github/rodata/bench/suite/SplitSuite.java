package io.github.rodata.bench.suite;

import static io.github.rodata.bench.output.MarkdownTable.ratio;

import io.github.rodata.bench.input.HugeJob;
import io.github.rodata.bench.input.Repeater;
import io.github.rodata.bench.output.MarkdownTable;
import io.github.rodata.bench.output.SuiteReport;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.measure.Rounds;
import io.github.rodata.measure.Sample;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Libraries with huge methods: as published, under the JVM's flag, and split. */
public final class SplitSuite implements Suite {
  private static final String FLAG = "-XX:-DontCompileHugeMethods";
  private static final double GOAL = 1.5;

  /** A job runs this many times as long as a JMH iteration, and half of that is warm-up. */
  private static final int ITERATIONS = 6;

  private record Side(String name, Path jar, List<String> flags) {}

  private record Row(
      int jdk, HugeJob workload, String side, Sample firstMillis, Sample warmMillis) {}

  private record Times(double firstMillis, double warmMillis) {}

  @Override
  public List<HugeJob> workloads() {
    return List.of(HugeJob.values());
  }

  @Override
  public void run(Session session, SuiteReport results) throws IOException {
    Filters settings = session.settings();
    MarkdownTable warm =
        results.table(
            "Milliseconds for a job in a warm JVM",
            List.of(
                "workload",
                "JDK",
                "published",
                "with the flag",
                "split",
                "speed-up",
                "split against the flag"));
    MarkdownTable cold =
        results.table(
            "Milliseconds for the first job",
            List.of("workload", "JDK", "published", "split", "ratio"));
    for (HugeJob job : settings.workloads(workloads(), workloads())) {
      List<Path> jars = job.jars(session.maven());
      Path folder = Files.createDirectory(session.newFile("d"));
      job.compile(jars, folder);
      List<Side> sides =
          List.of(
              new Side("published", jars.get(0), List.of()),
              new Side("flag", jars.get(0), List.of(FLAG)),
              new Side(
                  "split",
                  session.force(jars.get(0), Options.builder().methodLimit(8000).build()),
                  List.of()));
      int millis = job == HugeJob.KOTLIN ? 0 : ITERATIONS * settings.iterationMillis();
      for (Jdk jdk : session.jdks(settings.byMode(List.of(Jdk.current()), Jdk.installed()))) {
        session.log(job + ", " + jdk);
        List<Row> rows = new ArrayList<>();
        for (List<Times> times :
            Rounds.interleave(
                sides, settings.rounds(1, 5), side -> time(jdk, side, jars, folder, millis))) {
          rows.add(
              new Row(
                  jdk.feature(),
                  job,
                  sides.get(rows.size()).name(),
                  Sample.of(times, Times::firstMillis),
                  Sample.of(times, Times::warmMillis)));
        }
        rows.forEach(results::record);
        Sample before = rows.get(0).firstMillis();
        Sample after = rows.get(2).firstMillis();
        cold.add(
            job,
            jdk.feature(),
            MarkdownTable.spread(before),
            MarkdownTable.spread(after),
            ratio(after.median() / before.median()));
        if (millis > 0) {
          reportWarm(results, warm, rows);
        }
      }
    }
  }

  private static void reportWarm(SuiteReport results, MarkdownTable table, List<Row> rows) {
    Row split = rows.get(2);
    double time = split.warmMillis().median();
    double relative = time / rows.get(1).warmMillis().median();
    table.add(
        split.workload(),
        split.jdk(),
        rows.stream().map(row -> MarkdownTable.spread(row.warmMillis())).toList(),
        ratio(rows.get(0).warmMillis().median() / time),
        ratio(relative));
    results.target(
        split.workload() + " against the flag (JDK " + split.jdk() + ")",
        "≤ " + ratio(GOAL),
        ratio(relative),
        relative <= GOAL);
  }

  private static Times time(Jdk jdk, Side side, List<Path> jars, Path folder, int millis) {
    List<Path> path = new ArrayList<>(List.of(folder, side.jar()));
    path.addAll(jars.subList(1, jars.size()));
    path.add(ownClasses());
    List<String> command = new ArrayList<>(List.of(jdk.home().resolve("bin/java").toString()));
    command.addAll(side.flags());
    command.addAll(
        List.of("-cp", Jdk.path(path.toArray()), Repeater.class.getName(), String.valueOf(millis)));
    Run run = Run.of(new ProcessBuilder(command).directory(folder.toFile()));
    if (run.exit() != 0) {
      throw new RodataException("the job failed on " + side.jar() + ":\n" + run.err());
    }
    String[] nanos = run.out().strip().split(" ", 2);
    return new Times(Long.parseLong(nanos[0]) / 1e6, Long.parseLong(nanos[1]) / 1e6);
  }

  private static Path ownClasses() {
    try {
      return Path.of(Repeater.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
