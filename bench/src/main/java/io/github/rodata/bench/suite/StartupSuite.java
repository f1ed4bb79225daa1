package io.github.rodata.bench.suite;

import static io.github.rodata.bench.output.MarkdownTable.ratio;
import static io.github.rodata.bench.output.MarkdownTable.whole;

import io.github.rodata.bench.input.Corpus;
import io.github.rodata.bench.input.Workload;
import io.github.rodata.bench.output.Bars;
import io.github.rodata.bench.output.MarkdownTable;
import io.github.rodata.bench.output.SuiteReport;
import io.github.rodata.measure.Program;
import io.github.rodata.measure.Rounds;
import io.github.rodata.measure.Sample;
import io.github.rodata.measure.Timing;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Class initialization and resident memory on real jars, by JDK and class-data sharing. */
public final class StartupSuite implements Suite {
  private record Row(
      String setup,
      Corpus workload,
      String variant,
      Sample millis,
      Sample processMillis,
      Sample residentPrivate,
      Sample residentShared) {}

  /** A workload with its jar under each name, the original first. */
  private record Builds(Corpus corpus, Workload workload, Map<String, Path> jars) {}

  @Override
  public List<Corpus> workloads() {
    return List.of(Corpus.values());
  }

  @Override
  public void run(Session session, SuiteReport results) throws IOException {
    Filters settings = session.settings();
    List<Builds> all = new ArrayList<>();
    for (Corpus corpus :
        settings.workloads(workloads(), settings.byMode(Corpus.STRING_HEAVY, Corpus.PUBLIC))) {
      Workload workload = session.prepare(corpus);
      Map<String, Path> jars = new LinkedHashMap<>(Map.of(Variant.ORIGINAL, workload.jar()));
      List<Variant> usual =
          settings.byMode(List.of(Variant.DEFAULTS), List.of(Variant.DEFAULTS, Variant.LEANEST));
      for (Variant variant : settings.variants(usual)) {
        jars.put(variant.name(), session.rewrite(workload.jar(), variant.optionsFor(workload)));
      }
      all.add(new Builds(corpus, workload, jars));
    }
    for (Jvm setup : session.setups(Jdk.installed(), List.of(ClassSharing.values()))) {
      MarkdownTable table =
          results.table(
              setup.toString(),
              List.of("workload", "rewrite", "ms", "ratio", "", "process ms"),
              List.of("private RSS, KB", "shared RSS, KB"));
      Bars bars = new Bars("Milliseconds to initialize or run (" + setup + ")");
      for (Builds builds : all) {
        session.log(builds.corpus() + ", " + setup);
        List<Row> rows = measure(session, setup, builds);
        for (Row row : rows) {
          results.record(row);
          report(results, table, setup, row, rows.get(0));
          bars.add(
              builds.workload().name(),
              row.variant(),
              row.millis().median(),
              row.millis().spread());
        }
      }
      results.plot(setup.toString(), bars.toSvg());
    }
  }

  private static List<Row> measure(Session session, Jvm setup, Builds builds) {
    List<Program> programs =
        builds.jars().values().stream()
            .map(jar -> session.program(setup, builds.workload(), jar))
            .toList();
    // In quick mode, the JVM as it comes gets the rounds that it takes to tell noise.
    int quickRounds = setup.sharing() == ClassSharing.JDK ? 7 : 3;
    List<List<Timing>> timings =
        Rounds.interleave(
            programs, session.settings().rounds(quickRounds, 21), session.prober()::time);
    List<Row> rows = new ArrayList<>();
    for (String name : builds.jars().keySet()) {
      List<Timing> runs = timings.get(rows.size());
      rows.add(
          new Row(
              setup.toString(),
              builds.corpus(),
              name,
              Sample.of(runs, run -> run.last().nanos() / 1e6),
              Sample.of(runs, run -> run.processNanos() / 1e6),
              Sample.of(runs, run -> run.last().residentPrivate()),
              Sample.of(runs, run -> run.last().residentShared())));
    }
    return rows;
  }

  private static void report(
      SuiteReport results, MarkdownTable table, Jvm setup, Row row, Row original) {
    double relative = row.millis().median() / original.millis().median();
    String verdict = "";
    if (!row.equals(original) && row.millis().values().size() >= Sample.FEWEST_ROUNDS) {
      String direction = relative < 1 ? "faster" : "slower";
      verdict = row.millis().withinNoiseOf(original.millis(), 0) ? "within noise" : direction;
    }
    table.add(
        row.workload(),
        row.variant(),
        MarkdownTable.spread(row.millis()),
        ratio(relative),
        verdict,
        MarkdownTable.spread(row.processMillis()),
        whole(row.residentPrivate().median() / 1024),
        whole(row.residentShared().median() / 1024));
    if (row.variant().equals(Variant.DEFAULTS.name())
        && setup.sharing() == ClassSharing.JDK
        && (Corpus.STRING_HEAVY.contains(row.workload())
            || Corpus.TABLES.contains(row.workload()))) {
      double goal = row.workload() == Corpus.KSTEM ? 0.7 : 1;
      results.target(
          "class initialization, " + row.workload() + ", defaults (" + setup + ")",
          "≤ " + ratio(goal),
          ratio(relative) + (verdict.isEmpty() ? "" : ", " + verdict),
          relative <= goal);
    }
  }
}
