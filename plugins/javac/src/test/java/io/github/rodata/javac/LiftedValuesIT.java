package io.github.rodata.javac;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A lifted value is there whenever a constant would be. */
class LiftedValuesIT {
  private static final String SUB =
      "public class Sub extends p.Base {\n static final String TEXT = \"{a*70000}\"; }";
  private static final String BASE =
      "package p; public class Base { static Object seen = Helper.Inner.run(); }";
  private static final String HELPER =
      "package p; class Helper { static class Inner { static Object run() { return %s; } } }";
  private static final String REFLECTS = HELPER.formatted("Base.class.getDeclaredFields()");

  @TempDir Path temp;

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J24")
  void aFieldThatASupertypeCouldFindNullIsAnError(Jdk jdk) {
    Project project =
        new Project(jdk, temp).source("p/Base.java", BASE).source("p/Helper.java", REFLECTS);

    Run together = project.source("Sub.java", SUB).tryCompile();
    Run alone = project.source("Sub.java", SUB).tryCompile();

    for (Run run : new Run[] {together, alone}) {
      assertThat(run.exit()).isOne();
      assertThat(Project.abbreviate(run.err()))
          .contains("Sub.java:2: error: rodata:", "runs code that could read it", "late-fields");
    }
    assertThat(project.classes()).doesNotContainKey("Sub.class");
    project.argument("late-fields").source("Sub.java", SUB).compile();
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J24")
  void aHarmlessSupertypeIsFollowedInSourcesAndOnTheClassPath(Jdk jdk) {
    new Project(jdk, temp)
        .source("Sub.java", SUB)
        .source("p/Base.java", BASE)
        .source("p/Helper.java", HELPER.formatted("new Object()"))
        .compile()
        .source("Sub.java", SUB)
        .compile();
  }

  @Test
  @Tag("R15")
  @Tag("G10")
  void liftedStringsOutliveACollectionAndAnOverflow() {
    String source =
        """
        import java.util.*;
        public class A {
          static final Set<String> WORDS = Collections.newSetFromMap(new WeakHashMap<>());
          static { Collections.addAll(WORDS, new String[] {%s}); }
          static int climb() {
            try { return climb(); } catch (StackOverflowError e) { return "{a*70000}".length(); }
          }
          public static void main(String[] arguments) {
            System.gc();
            System.out.print(WORDS.contains("word " + arguments.length) + " " + climb());
          }
        }
        """;
    Project project =
        new Project(Jdk.current(), temp)
            .methodLimit(500)
            .source("A.java", source.formatted(Project.lines(200, "\"word #\",")))
            .compile();

    assertThat(project.holders()).anyMatch(name -> name.contains("$Q"));
    assertThat(project.run("-Xss256k", "A")).isEqualTo("true 70000");
  }
}
