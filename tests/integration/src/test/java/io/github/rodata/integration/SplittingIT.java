package io.github.rodata.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jacoco.core.analysis.IClassCoverage;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** What the JIT, reflection and a coverage tool make of methods that a rewrite has split. */
@Tag("R14")
class SplittingIT extends InWorkspace {
  private static final String MAIN = "app.Main";
  private static final String SOURCE =
      """
      package app;
      public class Main {
        static void zebra() {}
        static int step(int key, int a, long b) {
          try {
            switch (key) {
      %s      }
          } catch (ArithmeticException e) {
            a ^= key;
          }
          return a + (int) b;
        }
        static void aardvark() {}
        public static void main(String[] args) {
          int sum = 0;
          for (int i = 0; i < 400_000; i++) sum = step(i %% 900, sum, i);
          System.out.println("sum " + sum);
          for (var method : Main.class.getDeclaredMethods()) {
            if (!method.isSynthetic()) System.out.println(method);
          }
        }
      }
      """
          .formatted(
              IntStream.range(0, 1000)
                  .mapToObj(i -> "case %d: a = a * 31 + %<d / (key %% 7);\nbreak;\n".formatted(i))
                  .collect(Collectors.joining()));

  private Path original() {
    return workspace.jar("app.jar", Javac.compile(SOURCE));
  }

  static List<Jdk> jdks() {
    return Build.jdksForSlowTests();
  }

  /** Under {@code -Xbatch} a method waits for its compilation, so no timing is involved. */
  @ParameterizedTest
  @MethodSource("jdks")
  void eachPieceFitsTheLimitAndReachesTheLastTier(Jdk jdk) {
    Path original = original();
    Path split = workspace.split(original, 8000);
    ClassNode node = new ClassNode();
    new ClassReader(Jars.read(split).get("app/Main.class")).accept(node, 0);
    List<String> parts =
        node.methods.stream()
            .map(method -> method.name)
            .filter(name -> name.contains("step"))
            .toList();

    assertThat(compiledByC2(jdk, original)).doesNotContainKey("step");
    assertThat(compiledByC2(jdk, split))
        .containsKeys(parts.toArray(String[]::new))
        .allSatisfy((name, bytes) -> assertThat(bytes).isLessThanOrEqualTo(8000));
    assertThat(parts).hasSizeGreaterThan(3);
  }

  /** Returns the size of each method. */
  private static Map<String, Integer> compiledByC2(Jdk jdk, Path jar) {
    String log = jdk.run("java", "-Xbatch", "-XX:+PrintCompilation", "-cp", jar, MAIN).succeeded();
    assertThat(log.lines()).noneMatch(line -> line.contains(MAIN) && line.contains("SKIPPED"));
    return Pattern.compile(" 4 +app\\.Main::(\\S+) \\((\\d+) bytes\\)")
        .matcher(log)
        .results()
        .collect(
            Collectors.toMap(
                found -> found.group(1),
                found -> Integer.valueOf(found.group(2)),
                (one, other) -> one));
  }

  @ParameterizedTest
  @MethodSource("jdks")
  @Tag("G2")
  void reflectionKeepsItsOrder(Jdk jdk) {
    Path original = original();
    assertRunsTheSame(jdk, MAIN, original, 8000, "zebra");
  }

  @Test
  void jacocoSeesTheSameLinesRun() throws IOException {
    Path original = original();
    Map<Integer, Boolean> expected = linesRun(original);

    assertThat(expected).hasSizeGreaterThan(2000).containsValues(true, false);
    assertThat(linesRun(workspace.split(original, 8000))).isEqualTo(expected);
  }

  private Map<Integer, Boolean> linesRun(Path jar) throws IOException {
    Path data = workspace.newFolder().resolve("jacoco.exec");
    String agent = "-javaagent:" + Build.jar("org.jacoco.agent-runtime") + "=destfile=" + data;
    Jdk.current().java(agent, "-cp", jar, MAIN).succeeded();
    IClassCoverage main = AgentsIT.coverage(data, jar).iterator().next();
    return IntStream.rangeClosed(main.getFirstLine(), main.getLastLine())
        .filter(line -> main.getLine(line).getInstructionCounter().getTotalCount() > 0)
        .boxed()
        .collect(
            Collectors.toMap(
                line -> line,
                line -> main.getLine(line).getInstructionCounter().getCoveredCount() > 0));
  }

  @Test
  void codeFromEcj() throws IOException {
    Path source = Files.writeString(workspace.newFolder().resolve("Main.java"), SOURCE);
    assertRunsTheSame(Jdk.current(), MAIN, new Compilers(workspace).ecj(".", source), 8000, "sum");
  }

  @Test
  void coroutinesFromKotlin() {
    Path stdlib = Build.jar("kotlin-stdlib");
    Path jar = new Compilers(workspace).kotlinc(stdlib.toString(), Build.source("Machine.kt"));
    assertRunsTheSame(Jdk.current(), "app.MachineKt", jar, 1400, "caught 9", stdlib);
  }

  private void assertRunsTheSame(
      Jdk jdk, String main, Path jar, int limit, String landmark, Path... libraries) {
    String rest = Build.path(List.of(libraries));
    assertThat(jdk.java("-cp", Jdk.path(workspace.split(jar, limit), rest), main).succeeded())
        .contains(landmark)
        .isEqualTo(jdk.java("-cp", Jdk.path(jar, rest), main).succeeded());
  }
}
