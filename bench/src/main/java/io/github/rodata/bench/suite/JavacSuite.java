package io.github.rodata.bench.suite;

import static io.github.rodata.bench.output.MarkdownTable.number;
import static io.github.rodata.bench.output.MarkdownTable.spread;
import static io.github.rodata.bench.output.MarkdownTable.whole;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.bench.input.LargeSource;
import io.github.rodata.bench.output.MarkdownTable;
import io.github.rodata.bench.output.SuiteReport;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.measure.Rounds;
import io.github.rodata.measure.Sample;
import io.github.rodata.splitter.JvmLimits;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The javac plugin: how fast split code runs, and what compiling with it costs. */
public final class JavacSuite implements Suite {
  private static final String LIBRARY = "lang";
  private static final String SAMPLE = "sample";
  private static final Pattern HEAP_AFTER_COLLECTION = Pattern.compile("->(\\d+)M\\(");

  private record Loop(int jdk, int opcodes, String variant, Sample nanos) {}

  private record Growth(int jdk, String workload, int count, Sample seconds, Sample megabytes) {}

  private record Overhead(int jdk, String workload, Sample seconds, Sample ratio) {}

  private record Steps(int jdk, int methods, Sample compile, Sample split, Sample verify) {}

  /** One run of javac or java. */
  private record Timed(double seconds, String out) {}

  @Override
  public List<Object> workloads() {
    return Stream.<Object>concat(Stream.of(LargeSource.values()), Stream.of(LIBRARY, SAMPLE))
        .toList();
  }

  @Override
  public void run(Session session, SuiteReport results) throws IOException {
    List<Object> usual = workloads().stream().filter(each -> !each.equals(SAMPLE)).toList();
    for (Jdk jdk : session.jdks(List.of(Jdk.current()))) {
      Trial trial = new Trial(session, results, jdk);
      MarkdownTable growth =
          results.table("A cold javac, " + jdk, "method of", "count", "seconds", "MB");
      for (Object workload : session.settings().workloads(workloads(), usual)) {
        session.log(workload + ", " + jdk);
        if (workload.equals(LargeSource.INTERPRETER)) {
          trial.hotLoop();
        } else if (workload.equals(LargeSource.METHODS)) {
          trial.againstJavac();
        } else if (workload instanceof LargeSource source) {
          trial.growth(source, growth);
        } else {
          trial.overhead(workload.toString());
        }
      }
    }
  }

  private record Trial(Session session, SuiteReport results, Jdk jdk) {
    void hotLoop() throws IOException {
      Path source = write(LargeSource.INTERPRETER, LargeSource.INTERPRETER.usualCount());
      Path whole = session.newFile("d");
      Path split = session.newFile("d");
      run("javac", List.of("-d", whole, source));
      run("javac", withPlugin(" method-limit=8000", "-d", split, source));
      List<String> names = List.of("unsplit", "method-limit=8000", "-XX:-DontCompileHugeMethods");
      List<List<Object>> variants =
          List.of(
              List.of("-cp", whole), List.of("-cp", split), List.of(names.get(2), "-cp", whole));
      MarkdownTable table = results.table("Nanoseconds for one opcode, " + jdk, "opcodes", names);
      Filters settings = session.settings();
      for (int opcodes : settings.lengths(List.of(20, 10_000))) {
        Set<String> answers = new HashSet<>();
        List<List<Double>> nanos =
            Rounds.interleave(
                variants,
                settings.longRounds(),
                variant -> {
                  List<Object> arguments = new ArrayList<>(variant);
                  arguments.addAll(List.of("Main", opcodes, 3 * settings.iterationMillis()));
                  String[] printed = run("java", arguments).out().split(" ", 2);
                  answers.add(printed[1]);
                  return Double.valueOf(printed[0]);
                });
        if (answers.size() != 1) {
          throw new RodataException("the split interpreter has another result: " + answers);
        }
        List<Sample> samples = nanos.stream().map(Sample::new).toList();
        for (int i = 0; i < names.size(); i++) {
          results.record(new Loop(jdk.feature(), opcodes, names.get(i), samples.get(i)));
        }
        table.add(whole(opcodes), samples.stream().map(MarkdownTable::spread).toList());
      }
    }

    void growth(LargeSource shape, MarkdownTable table) throws IOException {
      for (int base : session.settings().lengths(List.of(shape.usualCount()))) {
        for (int count : List.of(base, 10 * base)) {
          // A small young generation collects often enough to follow the live heap.
          Object[] arguments = {
            "-J-XX:+UseSerialGC",
            "-J-Xmn32m",
            "-J-Xlog:gc",
            "-d",
            session.newFile("d"),
            write(shape, count)
          };
          List<Timed> runs =
              IntStream.range(0, session.settings().longRounds())
                  .mapToObj(round -> run("javac", withPlugin("", arguments)))
                  .toList();
          Sample seconds = Sample.of(runs, Timed::seconds);
          Sample megabytes = Sample.of(runs, run -> largestHeap(run.out()));
          results.record(new Growth(jdk.feature(), shape.toString(), count, seconds, megabytes));
          table.add(shape, whole(count), spread(seconds), whole(megabytes.median()));
        }
      }
    }

    /**
     * The command line splits and verifies a class, beside the time that javac takes to compile it.
     */
    void againstJavac() throws IOException {
      MarkdownTable table =
          results.table(
              "Seconds in a cold JVM, " + jdk, "methods of 60 KB", "javac", "rewrite", "verify");
      launch("--version");
      int base = session.settings().lengths(List.of(LargeSource.METHODS.usualCount())).get(0);
      for (int count : List.of(base, 10 * base)) {
        Path source = write(LargeSource.METHODS, count);
        List<List<Double>> rounds = new ArrayList<>();
        while (rounds.size() < session.settings().longRounds()) {
          Path whole = session.newFile("d");
          Path split = session.newFile("d");
          rounds.add(
              List.of(
                  run("javac", List.of("-d", whole, source)).seconds(),
                  launch("rewrite", whole, "-o", split, "--method-limit", JvmLimits.COMPILED_BYTES),
                  launch("verify", whole, split)));
        }
        List<Sample> steps =
            IntStream.range(0, 3).mapToObj(i -> Sample.of(rounds, round -> round.get(i))).toList();
        results.record(new Steps(jdk.feature(), count, steps.get(0), steps.get(1), steps.get(2)));
        table.add(whole(count), steps.stream().map(MarkdownTable::spread).toList());
      }
    }

    private double launch(Object... arguments) {
      ProcessBuilder process =
          new ProcessBuilder(
              Stream.concat(Stream.of(Session.launcher()), Stream.of(arguments))
                  .map(Object::toString)
                  .toList());
      process.environment().put("JAVA_HOME", jdk.home().toString());
      return timed("rodata", () -> Run.of(process)).seconds();
    }

    void overhead(String workload) throws IOException {
      Map<String, byte[]> files =
          workload.equals(SAMPLE)
              ? Map.of("Main.java", LargeSource.CASES.text(100).getBytes(UTF_8))
              : Jars.read(
                  session
                      .maven()
                      .classPath("org.apache.commons:commons-lang3:3.20.0:sources")
                      .get(0));
      Path folder = Jars.unpack(session.newFile("d"), files);
      List<Object> plain =
          new ArrayList<>(
              List.of("-nowarn", "-proc:none", "-encoding", "UTF-8", "-d", session.newFile("d")));
      files.keySet().stream()
          .filter(name -> name.endsWith(".java"))
          .map(folder::resolve)
          .forEach(plain::add);
      List<List<Double>> seconds =
          Rounds.interleave(
              List.of(plain, withPlugin("", plain.toArray())),
              session.settings().rounds(3, 9),
              arguments -> run("javac", arguments).seconds());
      Sample without = new Sample(seconds.get(0));
      Sample ratio =
          new Sample(
              IntStream.range(0, without.values().size())
                  .mapToObj(round -> seconds.get(1).get(round) / seconds.get(0).get(round))
                  .toList());
      results.record(new Overhead(jdk.feature(), workload, without, ratio));
      results
          .table(
              "Nothing oversized, " + jdk,
              "sources",
              "seconds without the plugin",
              "times that with it")
          .add(workload, number(without.median()), spread(ratio));
    }

    private Path write(LargeSource shape, int count) throws IOException {
      Path folder = Files.createDirectory(session.newFile("d"));
      return Files.writeString(folder.resolve("Main.java"), shape.text(count));
    }

    private Timed run(String tool, List<Object> arguments) {
      return timed(tool, () -> jdk.run(tool, arguments.toArray()));
    }

    private static Timed timed(String tool, Supplier<Run> process) {
      long start = System.nanoTime();
      Run run = process.get();
      if (run.exit() != 0) {
        throw new RodataException(tool + " failed:\n" + run.out() + run.err());
      }
      return new Timed((System.nanoTime() - start) / 1e9, run.out());
    }
  }

  /** Takes the output of {@code -Xlog:gc}, and returns megabytes. */
  static int largestHeap(String log) {
    return HEAP_AFTER_COLLECTION
        .matcher(log)
        .results()
        .mapToInt(found -> Integer.parseInt(found.group(1)))
        .max()
        .orElse(0);
  }

  private static List<Object> withPlugin(String argument, Object... more) {
    String jar =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .filter(entry -> entry.matches(".*rodata-javac-plugin-[^/\\\\]*\\.jar"))
            .findFirst()
            .orElseThrow(() -> new RodataException("the javac plugin's jar is not built"));
    List<Object> all = new ArrayList<>(List.of("-XDaccessInternalAPI", "-processorpath", jar));
    all.add("-Xplugin:rodata" + argument);
    all.addAll(List.of(more));
    return all;
  }
}
