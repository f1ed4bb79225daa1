package io.github.rodata.bench.suite;

import static io.github.rodata.bench.output.MarkdownTable.number;
import static io.github.rodata.bench.output.MarkdownTable.ratio;

import io.github.rodata.bench.input.Corpus;
import io.github.rodata.bench.input.Synthetic;
import io.github.rodata.bench.input.Tenfold;
import io.github.rodata.bench.output.Bars;
import io.github.rodata.bench.output.MarkdownTable;
import io.github.rodata.bench.output.SuiteReport;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.measure.Rounds;
import io.github.rodata.measure.Sample;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The rewriter as a whole process, beside the floor and other tools. */
public final class SpeedSuite implements Suite {
  private static final String SMALL_HEAP = "-Xmx256m";

  private record Row(int jdk, String workload, long jarBytes, Tool tool, Sample seconds) {}

  /** A corpus jar, or ten of it. */
  private record Input(Corpus corpus, boolean tenfold) {
    @Override
    public String toString() {
      return corpus + (tenfold ? "-x10" : "");
    }
  }

  @Override
  public List<?> workloads() {
    return inputs();
  }

  private static List<Input> inputs() {
    return Stream.of(Corpus.values())
        .flatMap(corpus -> Stream.of(new Input(corpus, false), new Input(corpus, true)))
        .toList();
  }

  @Override
  public void run(Session session, SuiteReport results) throws IOException {
    Filters settings = session.settings();
    List<Input> usual =
        List.of(
            new Input(Corpus.KOTLIN, false),
            new Input(Corpus.COMPUTE, false),
            new Input(Corpus.SCALA, false),
            new Input(Corpus.COMPUTE, true),
            new Input(Corpus.KOTLIN, true));
    List<Tool> tools = settings.tools(List.of(Tool.values()));
    for (Jdk jdk : session.jdks(List.of(Jdk.current()))) {
      MarkdownTable table =
          results.table(
              "Seconds for the whole process with `--threshold 1000`, " + jdk,
              List.of("jar", "MB", "tool", "seconds", "against the floor"));
      Bars bars = new Bars("Seconds to process a jar (" + jdk + ")");
      for (Input input :
          settings.workloads(inputs(), settings.byMode(usual.subList(0, 4), usual))) {
        session.log(input + ", " + jdk);
        Race race = new Race(session, jdk, session.prepare(input.corpus()).jar());
        Path jar = input.tenfold() ? tenfold(session, race.jar()) : race.jar();
        Map<Tool, Sample> times =
            input.tenfold()
                ? race.scale(input, jar, tools, results)
                : race.run(input, tools, results);
        times.forEach(
            (tool, seconds) -> {
              long size = jar.toFile().length();
              results.record(new Row(jdk.feature(), input.toString(), size, tool, seconds));
              String label = tool.label() + (input.tenfold() ? ", " + SMALL_HEAP : "");
              Sample floor = times.get(Tool.FLOOR);
              String relative = floor == null ? "" : ratio(seconds.median() / floor.median());
              table.add(input, number(size / 1e6), label, MarkdownTable.spread(seconds), relative);
              bars.add(input.toString(), tool.label(), seconds.median(), seconds.spread());
            });
      }
      results.plot(jdk.toString(), bars.toSvg());
    }
  }

  private static Path tenfold(Session session, Path jar) throws IOException {
    Path cache = Files.createDirectories(session.maven().cache());
    return Tenfold.of(jar, cache.resolve("tenfold-" + jar.getFileName()));
  }

  private record Race(Session session, Jdk jdk, Path jar) {
    Map<Tool, Sample> run(Input input, List<Tool> tools, SuiteReport results) {
      Filters settings = session.settings();
      Map<Tool, Sample> times = time(quick(tools), List.of(), jar, settings.rounds(3, 9));
      List<Tool> slow = tools.stream().filter(Tool::isSlow).toList();
      times.putAll(time(slow, List.of(), jar, settings.longRounds()));
      Sample floor = times.get(Tool.FLOOR);
      Optional<Sample> rodata = rodata(tools).map(times::get);
      if (floor != null && rodata.isPresent()) {
        double relative = rodata.get().median() / floor.median();
        results.target(
            "rewriting " + input + " against the floor (" + jdk + ")",
            "≤ 1.5×",
            ratio(relative),
            relative <= 1.5);
      }
      return times;
    }

    /** Compares the large jar with the one that it was made from, under the same small heap. */
    Map<Tool, Sample> scale(Input input, Path large, List<Tool> tools, SuiteReport results) {
      List<String> heap = List.of(SMALL_HEAP);
      int rounds = session.settings().longRounds();
      Optional<Tool> rodata = rodata(tools);
      List<Tool> chosen =
          tools.stream()
              .filter(tool -> tool == Tool.FLOOR || rodata.equals(Optional.of(tool)))
              .toList();
      Map<Tool, Sample> small = time(rodata.stream().toList(), heap, jar, rounds);
      Map<Tool, Sample> times = time(chosen, heap, large, rounds);
      times.forEach(
          (tool, seconds) -> {
            Sample once = small.get(tool);
            if (once != null) {
              double relative = seconds.median() / once.median();
              results.target(
                  "%s against %s, under %s (%s)".formatted(input, input.corpus(), SMALL_HEAP, jdk),
                  "≤ 10×",
                  ratio(relative),
                  relative <= 10);
            }
          });
      return times;
    }

    private Map<Tool, Sample> time(List<Tool> tools, List<String> options, Path in, int rounds) {
      if (tools.contains(Tool.RODATA)) {
        // The launcher's first run after a build trains its class-data archive.
        seconds(Tool.RODATA, options, Synthetic.writeEmpty(session.newFile("jar")));
      }
      List<List<Double>> seconds =
          Rounds.interleave(tools, rounds, tool -> seconds(tool, options, in));
      Map<Tool, Sample> times = new EnumMap<>(Tool.class);
      tools.forEach(tool -> times.put(tool, new Sample(seconds.get(tools.indexOf(tool)))));
      return times;
    }

    private double seconds(Tool tool, List<String> options, Path in) {
      Path out = session.newFile("jar");
      ProcessBuilder process = tool.process(session, jdk, options, in, out);
      long start = System.nanoTime();
      Run run = Run.of(process);
      double seconds = (System.nanoTime() - start) / 1e9;
      if (run.exit() != 0 || !out.toFile().delete()) {
        throw new RodataException(
            tool.label() + " wrote no jar for " + in + ":\n" + run.out() + run.err());
      }
      return seconds;
    }

    private static List<Tool> quick(List<Tool> tools) {
      return tools.stream().filter(tool -> !tool.isSlow()).toList();
    }

    /** Returns the tool that stands for rodata in the targets. */
    private static Optional<Tool> rodata(List<Tool> tools) {
      return Stream.of(Tool.RODATA, Tool.JAR).filter(tools::contains).findFirst();
    }
  }
}
