package io.github.rodata.javac;

import static io.github.rodata.javac.Project.lines;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Jdk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs each {@link LargeSource} at full size. */
class ShapesIT {
  private static final Set<LargeSource> PIECES_EXPECTED =
      EnumSet.complementOf(
          EnumSet.of(
              LargeSource.MILLION_ELEMENTS,
              LargeSource.CONSTANT_ARRAYS,
              LargeSource.MODEL,
              LargeSource.MODEL_IN_ARRAYS));

  @TempDir Path temp;

  /** The JDKs take turns, unless the run is exhaustive. */
  static Stream<Arguments> shapes() {
    List<Jdk> jdks = Jdk.installed();
    List<Arguments> cases = new ArrayList<>();
    for (LargeSource shape : LargeSource.values()) {
      Jdk turn = jdks.get(shape.ordinal() % jdks.size());
      for (Jdk jdk : Exhaustive.ON ? Jdk.each() : List.of(turn)) {
        cases.add(Arguments.of(jdk, shape, jdk.feature()));
        if (shape.isJava8() && (Exhaustive.ON || shape == LargeSource.INTERFACE)) {
          cases.add(Arguments.of(jdk, shape, 8));
        }
      }
    }
    return cases.stream();
  }

  @ParameterizedTest
  @MethodSource("shapes")
  @Tag("J14")
  @Tag("J15")
  @Tag("J16")
  @Tag("J19")
  @Tag("J20")
  void compilesAndRuns(Jdk jdk, LargeSource shape, int release) {
    String source =
        """
        import java.lang.reflect.*;
        import java.util.*;
        public class Main {
          static int calls;
          static int next() { return calls++; }
          static void check(boolean holds) { if (!holds) throw new AssertionError(); }
          static int depth() { return new Throwable().getStackTrace().length; }
          %s
          public static void main(String[] args) throws Exception { test(); System.out.print("ok"); }
        }
        """
            .formatted(shape.members());
    Object[] options = {"-Xlint:-options", "--release", release};
    Project project = new Project(jdk, temp);
    // Pieces prove that a source was oversized. Without them, only plain javac can.
    if (Exhaustive.ON || !PIECES_EXPECTED.contains(shape)) {
      assertThat(project.verbatim("Main.java", source).javac(options).err())
          .containsPattern("code too large|too many constants");
    }

    project.verbatim("Main.java", source).compile(options);

    Jdk runner = release == 8 ? Jdk.of(8) : jdk;
    assertThat(runner.java("-cp", project.out(), "Main").succeeded()).isEqualTo("ok");
    if (shape == LargeSource.MILLION_ELEMENTS || shape == LargeSource.CONSTANT_ARRAYS) {
      assertThat(project.pieces()).isEmpty();
    } else if (PIECES_EXPECTED.contains(shape)) {
      assertThat(project.pieces()).isNotEmpty();
    }
  }

  /** Plain javac needs the larger stack too, before it gets as far as the size. */
  @Test
  @Tag("J14")
  @Exhaustive
  void chainsThatNestThousandsDeep() {
    String source =
        """
        public class Main {
          static int sum(int x) { return %s 0; }
          static int find(int x) { %s return -1; }
          public static void main(String[] args) { System.out.print(sum(2) + " " + find(5999)); }
        }
        """
            .formatted(lines(15_000, "x * # +"), lines(6000, "if (x == #) return 2 * #; else"));
    Project project = new Project(Jdk.current(), temp).verbatim("Main.java", source);

    Jdk.current()
        .run(
            "javac",
            "-J-Xss256m",
            "-J-XX:TieredStopAtLevel=1",
            "-XDaccessInternalAPI",
            "-processorpath",
            Project.PLUGIN,
            "-Xplugin:rodata",
            "-d",
            project.out(),
            project.sources().resolve("Main.java"))
        .succeeded();

    assertThat(project.run("Main")).isEqualTo(14_999 * 15_000 + " 11998");
    assertThat(project.splitMethods()).isEqualTo(2);
  }
}
