package io.github.rodata.javac;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both sides of each limit. Plain javac says which side a case is on. */
class LimitsIT {
  private static final List<String> FITTING =
      List.of(
          "\"{a*65534}\"",
          "\"{é*32767}a\"",
          "\"{\\0*32767}a\"",
          "\"{漢*21845}\"",
          "\"{😀*10922}abc\"",
          "\"{a*32767}\" + i + \"{b*32767}\"",
          "\"{a*32765}\" + i + null + \"{b*32765}\"",
          "\"{a*32765}\" + i + 1234 + \"{b*32765}\"",
          "\"\\1{a*60000}\" + i + \"{b*60000}\"",
          "(\"{a*40000}\" + i).trim() + \"{b*40000}\"",
          "\"{a*70000}\" == \"{b*70000}\" ? \"{c*70000}\" : \"short\"",
          "\"{a*600}\" + i + ".repeat(300) + "i");

  private static final List<Case> OVERFLOWING =
      List.of(
          new Case("\"{a*65535}\"", "r('a', 65535)"),
          new Case("\"{é*32768}\"", "r('é', 32768)"),
          new Case("\"{\\0*32768}\"", "r('\\0', 32768)"),
          new Case("\"{漢*21845}a\"", "r('漢', 21845) + 'a'"),
          new Case("\"{漢*30000}\"", "r('漢', 30000)"),
          new Case("\"{😀*10923}\"", "\"😀\".repeat(10923)"),
          new Case("\"{\\ud800*21846}\"", "r('\\ud800', 21846)"),
          new Case("\"{a*32768}\" + i + \"{b*32767}\"", "r('a', 32768) + 7 + r('b', 32767)"),
          new Case(
              "\"{c*32766}\" + i + null + \"{b*32765}\"",
              "r('c', 32766) + \"7null\" + r('b', 32765)"),
          new Case(
              "\"{d*32766}\" + i + 1234 + \"{b*32765}\"", "r('d', 32766) + 71234 + r('b', 32765)"),
          new Case("\"{e*700}\" + i + ".repeat(300) + "i", "(r('e', 700) + 7).repeat(300) + 7"));

  private record Case(String expression, String expected) {}

  @TempDir Path temp;

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J8")
  void whatJustFitsIsLeftAlone(Jdk jdk) {
    String source =
        """
        @interface Note { String value() default "{a*65535}"; }
        @java.lang.annotation.Target(java.lang.annotation.ElementType.LOCAL_VARIABLE)
        @interface OnLocal { String value(); }
        @Note("{b*65535}") @SuppressWarnings("{c*70000}")
        class Fits {
          static final String FIELD = "{a*65534}";
          Object all(int i) {
            if (false) return "{d*70000}";
            @OnLocal("{e*70000}") Object[] all = {%s};
            return all;
          }
        }
        """
            .formatted(String.join(",\n", FITTING));
    assertLeftAlone(jdk, "fits", source);
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J5")
  @Tag("J8")
  void aConcatenationWithNoRecipeIsLeftAlone(Jdk jdk) {
    String source = "class A { String f(int i) { return \"{a*40000}\" + i + \"{b*40000}\"; } }";
    assertLeftAlone(jdk, "old", source, "--release", "8", "-Xlint:-options");
    assertLeftAlone(jdk, "inline", source, "-XDstringConcat=inline");
    assertLeftAlone(jdk, "indy", source, "-XDstringConcat=indy");
  }

  private void assertLeftAlone(Jdk jdk, String name, String source, Object... options) {
    Project plain = new Project(jdk, temp.resolve(name)).source("A.java", source);
    plain.javac(options).succeeded();
    Project plugged = new Project(jdk, temp.resolve(name + "-plugged")).source("A.java", source);
    SemanticsIT.assertSameFiles(plugged.compile(options).classes(), plain.classes());
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J1")
  @Tag("J5")
  void whatJustOverflowsIsLifted(Jdk jdk) {
    Project project = new Project(jdk, temp);
    StringBuilder checks = new StringBuilder();
    for (int n = 0; n < OVERFLOWING.size(); n++) {
      Case each = OVERFLOWING.get(n);
      String source =
          "class C%d { static String get(int i) { return %s; } }".formatted(n, each.expression());
      Run plain = project.source("C" + n + ".java", source).javac();
      assertThat(plain.err()).as("case %d", n).contains("too long");
      checks.append("System.out.println(C%d.get(7).equals(%s));".formatted(n, each.expected()));
    }
    project.source(
        "Main.java",
        """
        class Main {
          static String r(char c, int count) { return String.valueOf(c).repeat(count); }
          public static void main(String[] args) { %s }
        }
        """
            .formatted(checks));

    project.compile("-sourcepath", project.sources());

    assertThat(project.run("Main").lines()).hasSize(OVERFLOWING.size()).containsOnly("true");
    assertThat(project.holders()).hasSize(OVERFLOWING.size());
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J1")
  void aTextBlockOfTenMegabytes(Jdk jdk) {
    Random random = new Random(10);
    String text =
        IntStream.range(0, 400_000)
            .mapToObj(line -> "row " + Long.toHexString(random.nextLong() | 1L << 63) + " end;\n")
            .collect(Collectors.joining());
    String source =
        """
        class Main {
          static final String TEXT = \"""
        %s\""";
          public static void main(String[] args) {
            System.out.print(TEXT.length() + " " + TEXT.hashCode());
          }
        }
        """
            .formatted(text);

    Project project = new Project(jdk, temp).verbatim("Main.java", source).compile();

    assertThat(text.length()).isGreaterThan(10_000_000);
    assertThat(project.run("Main")).isEqualTo(text.length() + " " + text.hashCode());
  }
}
