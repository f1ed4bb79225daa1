package io.github.rodata.bench.suite;

import static io.github.rodata.bench.output.MarkdownTable.whole;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.rodata.bench.input.Corpus;
import io.github.rodata.bench.input.HeldLiterals;
import io.github.rodata.bench.input.Workload;
import io.github.rodata.bench.output.Bars;
import io.github.rodata.bench.output.MarkdownTable;
import io.github.rodata.bench.output.SuiteReport;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.ReportFormat;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.measure.Footprint;
import io.github.rodata.measure.Program;
import io.github.rodata.measure.Sample;
import io.github.rodata.measure.Subject;
import io.github.rodata.testing.Jars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.ZipFile;

/** The memory that a rewrite frees on real jars, and how much the jars grow. */
public final class MemorySuite implements Suite {
  /** Identical runs of a real program differ by about this share of its memory. */
  private static final double NOISE = 0.002;

  private static final Map<Corpus, Double> SIZE_GOALS =
      Map.of(Corpus.LUCENE, 0.86, Corpus.QDOX, 0.91, Corpus.RE2J, 0.94, Corpus.CODEC, 0.94);

  /** Sizes are in bytes. An unchanged jar is not run again, and has the original's footprint. */
  private record Row(
      String setup,
      Corpus workload,
      String variant,
      boolean changed,
      long literalsHold,
      long estimatedAtLeast,
      long estimatedMicros,
      long estimatedIfAllUsed,
      long estimatedIfNoneUsed,
      Footprint before,
      Footprint after,
      long jarBefore,
      long jarAfter) {
    double freed() {
      return (double) before.total() - after.total();
    }

    double growth() {
      return (double) jarAfter / jarBefore - 1;
    }
  }

  @Override
  public List<Corpus> workloads() {
    return List.of(Corpus.values());
  }

  @Override
  public void run(Session session, SuiteReport results) throws IOException {
    Filters settings = session.settings();
    for (Jvm setup : session.setups()) {
      List<Row> rows = new ArrayList<>();
      for (Corpus corpus : settings.workloads(workloads(), Corpus.PUBLIC)) {
        session.log(corpus + ", " + setup);
        List<Variant> both = List.of(Variant.DEFAULTS, Variant.LEANEST);
        boolean heavy = Corpus.STRING_HEAVY.contains(corpus);
        List<Variant> usual = heavy ? both : settings.byMode(List.of(Variant.DEFAULTS), both);
        rows.addAll(measure(session, setup, corpus, settings.variants(usual)));
      }
      rows.forEach(results::record);
      addTargets(results, setup, rows);
      addTable(results, setup, rows);
      addPlot(results, setup, rows);
    }
  }

  private static List<Row> measure(
      Session session, Jvm setup, Corpus corpus, List<Variant> variants) throws IOException {
    Workload workload = session.prepare(corpus);
    Path jar = workload.jar();
    Path loadLog = session.newFile("log");
    Footprint before = weigh(session, session.program(setup, workload, jar), loadLog);
    Set<String> loadedByName = new HashSet<>();
    Files.readAllLines(loadLog).forEach(line -> loadedByName.add(line.split(" ", 2)[0]));
    List<String> classes = Subject.read(jar).classes();
    List<String> loaded = classes.stream().filter(loadedByName::contains).toList();
    long literalsHold = HeldLiterals.bytes(read(jar, loaded).values());
    // An estimate assumes that every class gets loaded, so it is asked about only those that do,
    // and their nests, without which their fields would count as read.
    List<String> nests =
        classes.stream().filter(name -> loadedByName.contains(name.split("\\$", 2)[0])).toList();
    Path loadedOnly = Jars.write(session.newFile("jar"), read(jar, nests));

    List<Row> rows = new ArrayList<>();
    for (Variant variant : variants) {
      Path rewritten = session.rewrite(jar, variant.optionsFor(workload));
      boolean changed = Files.mismatch(jar, rewritten) != -1;
      JsonObject estimate = estimate(loadedOnly, variant.optionsFor(workload));
      rows.add(
          new Row(
              setup.toString(),
              corpus,
              variant.name(),
              changed,
              literalsHold,
              estimate.get("freedAtLeast").getAsLong(),
              estimate.get("microsToDecode").getAsLong(),
              estimate.get("freedIfAllUsed").getAsLong(),
              estimate.get("freedIfNoneUsed").getAsLong(),
              before,
              changed
                  ? weigh(
                      session, session.program(setup, workload, rewritten), session.newFile("log"))
                  : before,
              Files.size(jar),
              Files.size(rewritten)));
      Files.delete(rewritten);
    }
    return rows;
  }

  private static Map<String, byte[]> read(Path jar, List<String> classes) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (String name : classes) {
        String entry = name.replace('.', '/') + ".class";
        files.put(entry, zip.getInputStream(zip.getEntry(entry)).readAllBytes());
      }
    }
    return files;
  }

  /** Returns the median of each part. The first round logs the classes that it loads. */
  private static Footprint weigh(Session session, Program program, Path loadLog) {
    Program logging = program.with("-Xlog:class+load:file=\"" + loadLog + "\":none:filecount=0");
    List<Footprint> rounds =
        IntStream.range(0, session.settings().rounds(1, 5))
            .mapToObj(round -> session.prober().weigh(round == 0 ? logging : program))
            .toList();
    return new Footprint(
        Math.round(Sample.of(rounds, Footprint::heap).median()),
        Math.round(Sample.of(rounds, Footprint::symbols).median()),
        Math.round(Sample.of(rounds, Footprint::metadata).median()));
  }

  private static JsonObject estimate(Path jar, Options options) {
    String json = Rodata.analyze(List.of(jar), options).render(ReportFormat.JSON);
    return JsonParser.parseString(json).getAsJsonObject().getAsJsonObject("estimate");
  }

  private static void addTargets(SuiteReport results, Jvm setup, List<Row> rows) {
    List<Row> defaults =
        rows.stream().filter(row -> row.variant().equals(Variant.DEFAULTS.name())).toList();
    if (!defaults.isEmpty()) {
      Row grown = Collections.max(defaults, (a, b) -> Double.compare(a.growth(), b.growth()));
      results.target(
          "largest growth of a jar, defaults",
          "≤ 0.5%",
          percent(grown.growth()) + ": " + grown.workload(),
          grown.growth() <= 0.005);
      Row least = Collections.min(defaults, (a, b) -> Double.compare(a.freed(), b.freed()));
      results.target(
          "least memory freed, defaults (" + setup + ")",
          "no loss beyond 0.2% of noise",
          whole(least.freed() / 1024) + " KB: " + least.workload(),
          defaults.stream().allMatch(row -> row.freed() >= -NOISE * row.before().total()));
    }
    for (Row row : defaults) {
      Double size = SIZE_GOALS.get(row.workload());
      if (size != null) {
        results.target(
            "size of the jar, " + row.workload() + ", defaults",
            "≤ " + MarkdownTable.ratio(size),
            MarkdownTable.ratio(1 + row.growth()),
            1 + row.growth() <= size);
      }
      if (row.workload() == Corpus.KSTEM) {
        results.target(
            "memory freed, kstem, defaults (" + setup + ")",
            "> 1,550 KB",
            whole(row.freed() / 1024) + " KB",
            row.freed() > 1_550 * 1024);
      }
    }
    for (Row row : rows) {
      if (row.variant().equals(Variant.LEANEST.name())
          && Corpus.STRING_HEAVY.contains(row.workload())) {
        results.target(
            "freed of what the literals hold, %s, %s (%s)"
                .formatted(row.workload(), row.variant(), setup),
            "≥ 95%",
            share(row),
            row.freed() >= 0.95 * row.literalsHold());
      }
    }
  }

  private static void addTable(SuiteReport results, Jvm setup, List<Row> rows) {
    MarkdownTable table =
        results.table(
            "KB freed, " + setup,
            List.of("workload", "rewrite", "the literals hold", "freed", "share"),
            List.of(
                "estimate: at least",
                "all used",
                "none used",
                "freed of heap",
                "symbols",
                "metadata"),
            List.of("held before", "jar before", "jar growth", "estimated ms"));
    for (Row row : rows) {
      Footprint freed = row.before().minus(row.after());
      table.add(
          row.workload(),
          row.variant(),
          kilobytes(row.literalsHold(), freed.total()),
          share(row),
          kilobytes(row.estimatedAtLeast(), row.estimatedIfAllUsed(), row.estimatedIfNoneUsed()),
          kilobytes(freed.heap(), freed.symbols(), freed.metadata()),
          kilobytes(row.before().total(), row.jarBefore()),
          row.changed() ? percent(row.growth()) : "identical",
          MarkdownTable.number(row.estimatedMicros() / 1000.0));
    }
  }

  private static void addPlot(SuiteReport results, Jvm setup, List<Row> rows) {
    Bars bars = new Bars("KB that large literals hold, and KB freed (" + setup + ")");
    Set<Corpus> started = new HashSet<>();
    for (Row row : rows) {
      if (started.add(row.workload())) {
        bars.add(row.workload().toString(), "the literals hold", row.literalsHold() / 1024.0, 0);
      }
      bars.add(row.workload().toString(), row.variant(), row.freed() / 1024, 0);
    }
    results.plot(setup.toString(), bars.toSvg());
  }

  private static List<String> kilobytes(long... sizes) {
    return LongStream.of(sizes).mapToObj(bytes -> whole(bytes / 1024.0)).toList();
  }

  private static String share(Row row) {
    return row.literalsHold() == 0 ? "" : whole(100 * row.freed() / row.literalsHold()) + "%";
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%+.2f%%", 100 * share);
  }
}
