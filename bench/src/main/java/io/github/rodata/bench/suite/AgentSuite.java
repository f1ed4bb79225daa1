package io.github.rodata.bench.suite;

import io.github.rodata.bench.input.OversizedMethod;
import io.github.rodata.bench.output.MarkdownTable;
import io.github.rodata.bench.output.SuiteReport;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.measure.Rounds;
import io.github.rodata.measure.Sample;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the agent costs a compiler that needs no help, and how long a rescue takes. */
public final class AgentSuite implements Suite {
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final String RESCUE = "rescue";

  private record Compiler(String name, String artifact, String sources, List<String> command) {}

  private static final List<Compiler> COMPILERS =
      List.of(
          new Compiler(
              "kotlin",
              "org.jetbrains.kotlin:kotlin-compiler-embeddable:2.4.21",
              "com.squareup:kotlinpoet:1.14.2:sources",
              List.of(
                  "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler",
                  "-no-stdlib",
                  "-language-version",
                  "2.1",
                  "-jvm-default=no-compatibility")),
          new Compiler(
              "scala",
              "org.scala-lang:scala-compiler:2.13.18",
              "org.scala-lang.modules:scala-xml_2.13:2.3.0:sources",
              List.of("scala.tools.nsc.Main")));

  private record Compilation(double seconds, int megabytes) {}

  private record Overhead(
      int jdk, String compiler, boolean agent, Sample seconds, Sample megabytes) {}

  private record RescueTime(int jdk, Sample seconds) {}

  @Override
  public List<String> workloads() {
    return Stream.concat(COMPILERS.stream().map(Compiler::name), Stream.of(RESCUE)).toList();
  }

  @Override
  public void run(Session session, SuiteReport results) throws IOException {
    List<String> chosen = session.settings().workloads(workloads(), workloads());
    for (Jdk jdk : session.jdks(List.of(Jdk.current()))) {
      for (Compiler compiler : COMPILERS) {
        if (chosen.contains(compiler.name)) {
          overhead(session, results, jdk, compiler);
        }
      }
      if (chosen.contains(RESCUE)) {
        rescue(session, results, jdk);
      }
    }
  }

  private static String flag() {
    return Stream.of(CLASS_PATH.split(File.pathSeparator))
        .filter(entry -> entry.matches(".*rodata-agent-[^/\\\\]*\\.jar"))
        .map(jar -> "-javaagent:" + jar)
        .findFirst()
        .orElseThrow(() -> new RodataException("the agent's jar is not built"));
  }

  private static String java(Jdk jdk, Object... arguments) {
    Run run = jdk.run("java", arguments);
    if (run.exit() != 0) {
      throw new RodataException("java failed:\n" + run.err());
    }
    return run.out();
  }

  private static void overhead(Session session, SuiteReport results, Jdk jdk, Compiler compiler)
      throws IOException {
    String jars = Jdk.path(session.maven().classPath(compiler.artifact).toArray());
    List<Path> library = session.maven().classPath(compiler.sources);
    Map<String, byte[]> files = Jars.read(library.get(0));
    Path folder = Jars.unpack(session.newFile("d"), files);
    // A small young generation collects often enough to follow the live heap.
    List<Object> plain =
        new ArrayList<>(List.of("-XX:+UseSerialGC", "-Xmn64m", "-Xlog:gc", "-cp", jars));
    plain.addAll(compiler.command);
    plain.addAll(
        List.of(
            "-nowarn",
            "-cp",
            Jdk.path(library.toArray()),
            "-d",
            Files.createDirectory(session.newFile("d"))));
    files.keySet().stream()
        .filter(name -> name.matches(".*\\.(kt|scala)"))
        .forEach(name -> plain.add(folder.resolve(name)));
    List<List<Compilation>> runs =
        Rounds.interleave(
            List.of(plain, Stream.concat(Stream.of(flag()), plain.stream()).toList()),
            session.settings().rounds(1, 7),
            command -> {
              long start = System.nanoTime();
              String log = java(jdk, command.toArray());
              return new Compilation(
                  (System.nanoTime() - start) / 1e9, JavacSuite.largestHeap(log));
            });
    MarkdownTable table =
        results.table("Compiling " + compiler.sources + ", " + jdk, "", "seconds", "MB");
    List<Overhead> both = new ArrayList<>();
    for (List<Compilation> rounds : runs) {
      Overhead cost =
          new Overhead(
              jdk.feature(),
              compiler.name,
              !both.isEmpty(),
              Sample.of(rounds, Compilation::seconds),
              Sample.of(rounds, Compilation::megabytes));
      both.add(cost);
      results.record(cost);
      table.add(
          cost.agent ? "with the agent" : "without",
          MarkdownTable.spread(cost.seconds),
          MarkdownTable.spread(cost.megabytes));
    }
    double time = both.get(1).seconds.median() / both.get(0).seconds.median();
    double heap = both.get(1).megabytes.median() / both.get(0).megabytes.median();
    String what = " of %s with the agent (%s)".formatted(compiler.name, jdk);
    results.target("time" + what, "≤ 1.03×", MarkdownTable.ratio(time), time <= 1.03);
    results.target("heap" + what, "≤ 1.1×", MarkdownTable.ratio(heap), heap <= 1.1);
  }

  private static void rescue(Session session, SuiteReport results, Jdk jdk) {
    Sample seconds =
        new Sample(
            IntStream.range(0, session.settings().rounds(1, 7))
                .mapToObj(
                    round -> java(jdk, flag(), "-cp", CLASS_PATH, OversizedMethod.class.getName()))
                .map(Double::valueOf)
                .toList());
    results.record(new RescueTime(jdk.feature(), seconds));
    results.target(
        "a rescue of 200 KB in a cold JVM (" + jdk + ")",
        "< 3 s",
        MarkdownTable.spread(seconds) + " s",
        seconds.median() < 3);
  }
}
