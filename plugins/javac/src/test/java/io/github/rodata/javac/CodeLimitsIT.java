package io.github.rodata.javac;

import static io.github.rodata.javac.Project.lines;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassReader;

/** Both sides of the limits on code and on the pool, and what lies beyond the plugin's reach. */
class CodeLimitsIT {
  @TempDir Path temp;
  private int projects;

  private Project project(Jdk jdk, String source) {
    return new Project(jdk, temp.resolve("p" + projects++)).verbatim("Main.java", source);
  }

  /** Returns a class whose method {@code big} has this many bytes, of which 7 are fixed. */
  private static String methodOf(int bytes) {
    int negations = (bytes - 7) % 3;
    return """
        public class Main {
          static int big(int n) { try { %s return %s n; } catch (Error e) { throw e; } }
          static int small(int n) { return n > 0 ? n : 70000; }
          public static void main(String[] args) { System.out.print(big(0)); }
        }
        class After { String text = "the next class gets a clean pool"; }
        """
        .formatted("n++;".repeat((bytes - 7) / 3), "- ".repeat(negations + 2));
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J8")
  @Tag("J14")
  void aMethodIsSplitOnlyFromTheFirstByteTooMany(Jdk jdk) {
    Project plain = project(jdk, methodOf(65_535));
    plain.javac("-g").succeeded();
    SemanticsIT.assertSameFiles(
        project(jdk, methodOf(65_535)).compile("-g").classes(), plain.classes());

    assertThat(project(jdk, methodOf(65_536)).javac().err()).contains("code too large");
    Project split = project(jdk, methodOf(65_536)).compile("-g");
    assertThat(split.run("Main")).isEqualTo("21843");
    assertThat(split.splitMethods()).isOne();
    assertThat(split.classes().get("After.class")).isEqualTo(plain.classes().get("After.class"));
    assertThat(split.pieces()).hasSizeBetween(65_536 / 8000, 20);
  }

  @ParameterizedTest
  @MethodSource(Project.SLOW_TEST_JDKS)
  @Tag("J8")
  @Tag("J15")
  void constantsGoToTablesOnlyFromTheFirstEntryTooMany(Jdk jdk) {
    StringBuilder longs = new StringBuilder();
    for (int m = 1; m <= 4; m++) {
      longs.append("static void m" + m + "() {" + oneLine(8150, "sum = " + m + "0000#L;") + "}");
    }
    IntFunction<String> source =
        ints ->
            "public class Main { static long sum; %s public static void main(String[] a) { int n = 0; %s m4(); System.out.print(sum + \" \" + n); } } class After {}"
                .formatted(longs, oneLine(ints, "n = 100000 + #;"));
    Project probe = project(jdk, source.apply(1));
    probe.javac().succeeded();
    int room = 65_535 - new ClassReader(probe.classes().get("Main.class")).getItemCount();

    Project plain = project(jdk, source.apply(1 + room));
    plain.javac().succeeded();
    SemanticsIT.assertSameFiles(
        project(jdk, source.apply(1 + room)).compile().classes(), plain.classes());

    assertThat(project(jdk, source.apply(2 + room)).javac().err()).contains("too many constants");
    Project lifted = project(jdk, source.apply(2 + room)).compile();
    assertThat(lifted.run("Main")).isEqualTo("400008149 " + (100_001 + room));
    assertThat(lifted.classes().get("After.class")).isEqualTo(plain.classes().get("After.class"));
  }

  @Test
  @Tag("J14")
  void aSmallSourceCanBeOversizedThroughItsFinalizers() {
    String nested = "n++;";
    for (int depth = 0; depth < 8; depth++) {
      nested = "try { if (n < 0) return n; n++; } finally { " + nested + " }";
    }
    String source =
        "public class Main { static int f(int n) { %s return n; } public static void main(String[] a) { System.out.print(f(0)); } }"
            .formatted(nested);
    assertThat(project(Jdk.current(), source).javac().err()).contains("code too large for try");
    assertThat(project(Jdk.current(), source).compile().run("Main")).isEqualTo("9");
  }

  @Test
  @Tag("J21")
  void theLimitIsExactAndThePiecesKeepToIt() {
    Jdk jdk = Jdk.current();
    assertThat(project(jdk, methodOf(8000)).methodLimit(8000).compile().splitMethods()).isZero();
    assertThat(project(jdk, methodOf(8001)).methodLimit(8000).compile().splitMethods()).isOne();

    Project cases =
        project(
            jdk,
            "public class Main { static int calls; static int next() { return calls++; } static void check(boolean b) {} "
                + LargeSource.SWITCH_STATEMENTS.members()
                + "}");
    assertThat(codeLengths(cases.methodLimit(8000).compile()))
        .hasSizeGreaterThan(20)
        .allMatch(length -> length <= 8000)
        .anyMatch(length -> length > 4000);
    assertThat(codeLengths(project(jdk, methodOf(8000)).compile())).contains(8000);
  }

  /** Reads {@code code_length} from each method of the class file (JVMS 4.1, 4.7.3). */
  private static List<Integer> codeLengths(Project project) {
    ClassReader file = new ClassReader(project.classes().get("Main.class"));
    char[] buffer = new char[file.getMaxStringLength()];
    List<Integer> lengths = new ArrayList<>();
    int at = file.header + 8 + 2 * file.getInterfaces().length;
    for (int fieldsThenMethods = 0; fieldsThenMethods < 2; fieldsThenMethods++) {
      int members = file.readUnsignedShort(at);
      at += 2;
      while (members-- > 0) {
        int attributes = file.readUnsignedShort(at + 6);
        at += 8;
        while (attributes-- > 0) {
          if (file.readUTF8(at, buffer).equals("Code")) {
            lengths.add(file.readInt(at + 10));
          }
          at += 6 + file.readInt(at + 2);
        }
      }
    }
    return lengths;
  }

  @Test
  @Tag("J19")
  void tenTimesTheCodeAddsAFewCalls() {
    List<Integer> depths =
        List.of(1500, 15_000).stream()
            .map(count -> lines(count, "depth = Math.max(depth, Stack.depth());"))
            .map(
                body ->
                    "class Stack { static int depth() { return new Throwable().getStackTrace().length; } } public class Main { public static void main(String[] a) { int depth = 0; %s System.out.print(depth); } }"
                        .formatted(body))
            .map(source -> project(Jdk.current(), source).methodLimit(200).compile().run("Main"))
            .map(Integer::valueOf)
            .toList();
    assertThat(depths.get(0)).isLessThanOrEqualTo(6);
    assertThat(depths.get(1)).isLessThanOrEqualTo(depths.get(0) + 2);
  }

  @Test
  @Tag("J21")
  @Exhaustive
  void aLowLimitNeverMakesAClassFail() {
    // At 64 bytes the pieces of f would overflow the pool, and the constructor would not fit.
    String source =
        """
        public class Main {
          static class Wide { %s Wide(int n) { %s } }
          static class Many { %s }
          public static void main(String[] a) { System.out.print(new Wide(1).f3499 + " " + Many.f9(0)); }
        }
        """
            .formatted(
                lines(3500, "final int f#;"),
                lines(3500, "if (n > 0) f# = n; else f# = 0;"),
                lines(10, "static int f#(int n) {" + "n++;".repeat(21_000) + "return n; }"));
    assertThat(project(Jdk.current(), source).methodLimit(1).compile().run("Main"))
        .isEqualTo("1 21000");
  }

  @Test
  @Tag("J11")
  void aSplitMethodStillNamesTheClassOfAConstant() {
    String source =
        "class Main { static void f(int n) { %s n *= Other.STEP; } } class Other { static final int STEP = 1; }"
            .formatted(lines(22_000, "n++;"));
    Map<String, byte[]> classes = project(Jdk.current(), source).compile().classes();
    assertThat(new String(classes.get("Main.class"), ISO_8859_1)).contains("Other", "$rodata$");
  }

  @ParameterizedTest
  @MethodSource(Project.SLOW_TEST_JDKS)
  @Tag("J22")
  void whatCannotBeLiftedGetsOneErrorAtItsPosition(Jdk jdk) {
    String source =
        """
        class Finals {
          %s
        }
        class Instance {
          %s
          Instance(int n) { synchronized (this) { %s } }
        }
        class Members {
          %s
        }
        class Locks {
          void f(int n) { %s }
        }
        """
            .formatted(
                oneLine(11_000, "static final int F# = \"\".length();"),
                oneLine(8300, "final int f#;"),
                oneLine(8300, "f# = n + #;"),
                oneLine(33_000, "static final int C# = #;"),
                oneLine(3600, "synchronized (this) {" + "n++;".repeat(18) + "}"));
    // After one class has an error, javac goes on with the others only if it has lowered them.
    Project project = project(jdk, source).methodLimit(64);

    Run run = project.tryCompile("-XDrawDiagnostics", "-XDcompilePolicy=simple");

    assertThat(
            run.err()
                .lines()
                .map(
                    line ->
                        line.replaceAll(
                            ":\\d+: compiler.*rodata:|[,:] (it|and it|and these|so).*", "")))
        .containsExactly(
            "Main.java:2 code too large, even when split: only a class's initializer may assign its static final fields and enum constants",
            "Main.java:6 code too large, even when split: only a constructor may assign final fields",
            "Main.java:8 too many constants, even with the strings and numbers of its code in tables: the fields, methods and classes that this class declares or names need more than 65,535 pool entries",
            "Main.java:12 code too large, even when split: one method must take and release the locks of all its long synchronized statements",
            "4 errors");
    assertThat(project.classes()).isEmpty();
  }

  @Test
  @Tag("J22")
  @Exhaustive
  void theMostFinalFieldsThatTheErrorsPromiseFit() {
    String source =
        """
        public class Main {
          static class Statics { %s }
          static class Instance { %s }
          public static void main(String[] a) { System.out.print(Statics.F10899 + " " + new Instance().f8099); }
        }
        """
            .formatted(
                lines(10_900, "static final int F# = Math.abs(#);"),
                lines(8100, "final int f# = Math.abs(#);"));
    assertThat(project(Jdk.current(), source).compile().run("Main")).isEqualTo("10899 8099");
  }

  @Test
  @Tag("J22")
  void asManyConstantFieldsFitAsTheManualSays() {
    String source =
        "class Ints { %s } class Strings { %s } class Longs { %s }"
            .formatted(
                lines(32_000, "static final int C# = #;"),
                lines(21_000, "static final String C# = \"v#\";"),
                lines(21_000, "static final long C# = #;"));
    assertThat(project(Jdk.current(), source).compile().classes()).hasSize(3);
  }

  @Test
  @Tag("J18")
  void aLineThatAClassFileCannotNameIsNotGivenAnothersNumber() {
    String source =
        "public class Main { public static void main(String[] a) { int n = 0; %s%s %s } }"
            .formatted(
                "n++;".repeat(22_000),
                "\n".repeat(70_000),
                "System.out.print(new Error().getStackTrace()[0].getLineNumber());");
    assertThat(Integer.parseInt(project(Jdk.current(), source).compile().run("Main")))
        .isNotPositive();
  }

  private static String oneLine(int count, String text) {
    return lines(count, text).lines().collect(Collectors.joining(" "));
  }

  @Test
  @Tag("J12")
  void javacsOtherLimitsAreReportedOnce() {
    String source =
        "class Main { void f(%s int last) { %s } }"
            .formatted(oneLine(255, "int p#,"), oneLine(30, "last++;"));
    Project project = project(Jdk.current(), source).methodLimit(64);
    assertThat(project.tryCompile("-XDrawDiagnostics").err())
        .isEqualTo(project(Jdk.current(), source).javac("-XDrawDiagnostics").err())
        .contains("limit.parameters");
    assertThat(project.classes()).isEmpty();
  }
}
