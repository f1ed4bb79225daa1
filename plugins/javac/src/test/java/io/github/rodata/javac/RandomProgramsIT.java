package io.github.rodata.javac;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Jdk;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded programs, which must print the same whether javac compiles them or they are split. */
class RandomProgramsIT {
  private static final int METHODS = 24;

  @TempDir Path temp;

  static Stream<Arguments> seeds() {
    List<Jdk> jdks = Jdk.installed();
    return IntStream.range(0, Exhaustive.ON ? 120 : 4)
        .mapToObj(seed -> Arguments.of(jdks.get(seed % jdks.size()), seed));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Tag("J16")
  @Tag("J18")
  void splitAndUnsplitPrintTheSame(Jdk jdk, int seed) {
    boolean modern = seed % 4 != 3;
    String source = new RandomProgram(seed, modern).write(METHODS);
    Object[] options = {"-g", "-Xlint:none", "-nowarn", "--release", modern ? jdk.feature() : 8};
    Project plain = new Project(jdk, temp.resolve("plain")).verbatim("Main.java", source);
    plain.javac(options).succeeded();
    String expected = plain.run("Main");
    assertThat(expected.lines().map(line -> line.split(" ")[1]).distinct()).hasSize(METHODS);

    for (int limit : new int[] {64, 150 + 37 * (seed % 16)}) {
      Project split = new Project(jdk, temp.resolve("at" + limit)).verbatim("Main.java", source);
      split.methodLimit(limit).compile(options);
      assertThat(split.splitMethods()).isPositive();
      assertThat(split.run("Main")).as("limit %d", limit).isEqualTo(expected);
    }
  }
}
