package io.github.rodata.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.agent.programs.Cover;
import io.github.rodata.agent.programs.Initialize;
import io.github.rodata.agent.programs.Steps;
import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.analysis.ICounter;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Methods that fit until JaCoCo adds its probes. */
class CoverageIT {
  private static final String RUNTIME = Jvm.jars("org.jacoco.agent");
  private static final String IDENTIFIERS = "org.eclipse.milo.opcua.stack.core.Identifiers";

  @TempDir static Path shared;
  @TempDir Path work;

  enum Setup {
    RODATA_FIRST,
    JACOCO_FIRST,
    OFFLINE
  }

  @BeforeAll
  static void compile() throws IOException {
    Path source = Shape.of("java/Probed.txt").writeTo(shared);
    Path java = Files.move(source, shared.resolve("Probed.java"));
    tool("javac", "-cp", Jvm.PROGRAMS.toString(), java.toString());
    tool("jar", "-cf", shared + "/probed.jar", "-C", shared.toString(), "Probed.class");
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  @ParameterizedTest
  @EnumSource
  @Tag("A8")
  void eachLineHasItsTrueCoverage(Setup setup) throws IOException {
    Path jar = shared.resolve("probed.jar");
    IClassCoverage probed = cover(setup, jar, "", Steps.class, "Probed").get(0);

    // After five lines of heading, a line that runs and one that does not take turns.
    assertThat(IntStream.range(0, 2 * 2000).map(i -> probed.getLine(6 + i).getStatus()))
        .containsExactlyElementsOf(
            IntStream.range(0, 2 * 2000)
                .mapToObj(i -> i % 2 == 0 ? ICounter.PARTLY_COVERED : ICounter.NOT_COVERED)
                .toList());
    assertThat(probed.getBranchCounter().getCoveredCount()).isEqualTo(2000);
    assertThat(probed.getBranchCounter().getMissedCount()).isEqualTo(2000);
  }

  @ParameterizedTest
  @EnumSource
  @Exhaustive
  void theInitializersOfMiloAreCoveredWhole(Setup setup) throws IOException {
    String path = Jvm.resolve("org.eclipse.milo:stack-core:0.1.0");
    Path jar = Path.of(path.split(File.pathSeparator)[0]);
    assertThat(cover(setup, jar, path, Initialize.class, IDENTIFIERS))
        .filteredOn(type -> type.getName().equals(IDENTIFIERS.replace('.', '/')))
        .flatMap(IClassCoverage::getMethods)
        .filteredOn(method -> method.getName().equals("<clinit>"))
        .singleElement()
        .satisfies(
            method -> {
              assertThat(method.getLineCounter().getCoveredCount()).isGreaterThan(2000);
              assertThat(method.getInstructionCounter().getMissedCount()).isZero();
            });
  }

  private List<IClassCoverage> cover(
      Setup setup, Path jar, String libraries, Class<?> main, String subject) throws IOException {
    Path record = work.resolve("jacoco.exec");
    String jacoco = "-javaagent:" + RUNTIME + "=append=false,destfile=" + record;
    Run plain;
    Run run;
    if (setup == Setup.OFFLINE) {
      String core = Jvm.jars("org.jacoco.core|asm");
      Path probed = work.resolve("probed.jar");
      plain = Jvm.PLAIN.run(core, Cover.class.getName(), jar, probed);
      run = Jvm.AGENT.run(core, Cover.class.getName(), jar, probed);
      Jvm.with("-Djacoco-agent.destfile=" + record)
          .run(Jdk.path(probed, libraries, RUNTIME), main.getName(), subject)
          .succeeded();
    } else {
      Jvm both =
          setup == Setup.RODATA_FIRST ? Jvm.with(Jvm.FLAG, jacoco) : Jvm.with(jacoco, Jvm.FLAG);
      plain = Jvm.with(jacoco).run(Jdk.path(jar, libraries), main.getName(), subject);
      run = both.run(Jdk.path(jar, libraries), main.getName(), subject);
    }
    assertThat(plain.err()).contains("MethodTooLargeException");
    run.succeeded();
    assertThat(run.err().lines()).isNotEmpty().allMatch(line -> line.startsWith("rodata: fitted "));

    ExecFileLoader loader = new ExecFileLoader();
    loader.load(record.toFile());
    CoverageBuilder coverage = new CoverageBuilder();
    new Analyzer(loader.getExecutionDataStore(), coverage).analyzeAll(jar.toFile());
    return List.copyOf(coverage.getClasses());
  }
}
