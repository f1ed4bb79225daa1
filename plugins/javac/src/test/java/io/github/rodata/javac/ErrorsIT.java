package io.github.rodata.javac;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ErrorsIT {
  private static final String BIG = "class Big { static final String TEXT = \"{a*70000}\"; }";
  private static final String PLUGIN = "io/github/rodata/javac/RodataPlugin";

  @TempDir Path temp;
  private int changedJars;

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J7")
  void whatCannotBeLiftedIsReportedAtItsPosition(Jdk jdk) {
    Project project =
        new Project(jdk, temp)
            .source(
                "p/A.java",
                """
                package p;
                import java.lang.annotation.*;
                @Note(A.BIG)
                public class A {
                  public static final String BIG = "{a*65536}";
                  @Notes({@Note("short"), @Note(value = {"short", BIG})}) int field;
                  void method(@Note(BIG) String text) {
                    switch (text) { case "short": case BIG: }
                    int n = switch (text) { case "a", BIG + "b" -> 1; default -> 2; };
                    @OnType(BIG) String local = null;
                  }
                  record Copied(@Note(BIG) int x) {}
                  record NotCopied(@OnComponent(BIG) int x, int y, @OnMethod({"a", BIG}) int z) {}
                  @interface Defaults { String text() default BIG; }
                  @Note("{漢*30000}") @Note("short") A() {}
                }
                @Repeatable(Notes.class) @interface Note { String[] value(); }
                @interface Notes { Note[] value(); }
                @Target(ElementType.TYPE_USE) @interface OnType { String value(); }
                @Target(ElementType.RECORD_COMPONENT) @interface OnComponent { String value(); }
                @Target(ElementType.METHOD) @interface OnMethod { String[] value(); }
                """)
            .source("p/package-info.java", "@Note(A.BIG) package p;")
            .source("module-info.java", "@Deprecated(since = p.A.BIG) module m {}");

    Run run = project.tryCompile("-XDrawDiagnostics");

    assertThat(run.exit()).isEqualTo(1);
    List<String> errors =
        run.err()
            .lines()
            .filter(line -> line.contains("compiler."))
            .map(line -> line.replaceAll(" compiler.* rodata: this| bytes and cannot be.*", ""))
            .toList();
    assertThat(errors)
        .containsExactlyInAnyOrder(
            "A.java:3:8: annotation value takes 65,536",
            "A.java:6:51: annotation value takes 65,536",
            "A.java:7:21: annotation value takes 65,536",
            "A.java:8:40: case label takes 65,536",
            "A.java:9:43: case label takes 65,537",
            "A.java:10:13: annotation value takes 65,536",
            "A.java:12:23: annotation value takes 65,536",
            "A.java:13:42: annotation value takes 65,536",
            "A.java:13:78: annotation value takes 65,536",
            "A.java:14:47: annotation value takes 65,536",
            "A.java:15:9: annotation value takes 90,000",
            "package-info.java:1:8: annotation value takes 65,536",
            "module-info.java:1:24: annotation value takes 65,536");
    assertThat(run.err())
        .contains("because the JVM reads it from the constant pool")
        .contains("because a label must be a constant");
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J12")
  void aSourcesOwnErrorsAreReportedAsWithoutThePlugin(Jdk jdk) {
    String source =
        """
        @Missing(value = Gone.TEXT, other = {1, Gone.MORE}) class A extends Absent {
          static final String TEXT = "{a*70000}" + undefined;
          @Deprecated(since = {}) @Override(1) void f(String s) {
            switch (s) { case nothing: case TEXT: }
            new Nowhere() { class In {} };
            Runnable r = (@Missing int x) -> { class Local {} };
          }
          class Twice {} class Twice {}
          record R(@Missing(TEXT) int x, @Deprecated(since = 1) int x) {} record R(int y) {}
        }
        class A {}
        """;
    Project project = new Project(jdk, temp);
    Run plain = project.source("A.java", source).javac("-XDrawDiagnostics");

    Run plugged = project.source("A.java", source).tryCompile("-XDrawDiagnostics");

    assertThat(plugged.exit()).isEqualTo(1);
    assertThat(plugged.err()).isEqualTo(plain.err());
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J12")
  void aMissingFlagGetsOneLine(Jdk jdk) {
    Project project = new Project(jdk, temp).source("Big.java", BIG).source("B.java", "class B {}");
    Run run = project.javac("-processorpath", Project.PLUGIN, "-Xplugin:rodata");
    assertThat(onlyError(run)).isEqualTo("add -XDaccessInternalAPI to javac's options");
    assertThat(project.classes()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J12")
  void aWrongArgumentGetsOneLine(Jdk jdk) {
    for (String argument : List.of("fast", "method-limit=0", "method-limit=8k", "method-limit")) {
      String plugin = "-Xplugin:rodata " + argument;
      Run run =
          new Project(jdk, temp)
              .source("Big.java", BIG)
              .javac("-XDaccessInternalAPI", "-processorpath", Project.PLUGIN, plugin);
      assertThat(onlyError(run))
          .startsWith(
              "cannot use the argument \""
                  + argument
                  + "\": use verbose, late-fields, or method-limit=N");
    }
  }

  /** The plugin's classes are changed to look to this JDK as they would to an unsupported one. */
  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J12")
  void anUnsupportedCompilerGetsOneLine(Jdk jdk) {
    UnaryOperator<String> unknown = file -> file.replace("17, 21 or 25", "91, 92 or 93");
    Run tooOld =
        compileWithChangedClasses(jdk, file -> unknown.apply(file).replace("¾\0\0\0=", "¾\0\0\1="));
    assertThat(onlyError(tooOld)).contains("is not supported: compile with JDK 91, 92 or 93");

    Run moved =
        compileWithChangedClasses(
            jdk, file -> unknown.apply(file).replace("prunedTree", "prunedGone"));
    assertThat(onlyError(moved)).contains("is not supported", "prunedGone");

    assertThat(compileWithChangedClasses(jdk, unknown).exit()).as("one that works").isZero();
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J12")
  void aFailureOfThePluginIsNotBlamedOnJavac(Jdk jdk) {
    Run run = compileWithChangedClasses(jdk, file -> file.replace("prunedTree", "prunedGone"));
    assertThat(onlyError(run))
        .contains("the plugin failed on", "Big.java", "prunedGone", "a bug in rodata")
        .doesNotContain("not supported");
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J22")
  void anOversizedNameOrSignatureIsExplained(Jdk jdk) {
    String wide = "{N*200}";
    for (int depth = 0; depth < 9; depth++) {
      wide = "Map<" + wide + ", " + wide + ">";
    }
    List<String> declarations =
        List.of(
            "abstract class A implements Comparable<%s> {}",
            "class A<T extends Comparable<%s>> {}",
            "class A { %s field; }",
            "class A { void method(%s[] parameter) {} }",
            "class A { List<? super %s> method() { return null; } }",
            "class A { void method() { %s local = null; local.size(); } }",
            "record A(%s component) {}",
            "class A { int {f*65536}; }");
    for (String declaration : declarations) {
      String source = "import java.util.*; " + declaration.formatted(wide) + " class {N*200} {}";
      Run run =
          new Project(jdk, temp).source("A.java", source).tryCompile("-g", "-XDrawDiagnostics");
      assertThat(Project.abbreviate(run.err()).lines())
          .as(declaration)
          .satisfiesExactly(
              error ->
                  assertThat(error)
                      .startsWith("A.java:1:")
                      .contains("rodata: the name or signature"),
              count -> assertThat(count).isEqualTo("1 error"));
    }
  }

  @Test
  @Tag("J12")
  void javac8GetsOneLine() {
    Jdk old = Jdk.of(8);
    Path source = new Project(old, temp).source("Big.java", BIG).sources().resolve("Big.java");
    Run run = old.run("javac", "-processorpath", Project.PLUGIN, "-Xplugin:rodata", source);
    assertThat(onlyError(run)).contains("is not supported: compile with JDK 17, 21 or 25");
  }

  @Test
  @Tag("J12")
  void theEntryPointLoadsOnJava8() {
    Map<String, byte[]> entries = Jars.read(Path.of(Project.PLUGIN));
    assertThat(entries.keySet())
        .filteredOn(name -> name.startsWith(PLUGIN))
        .isNotEmpty()
        .allMatch(name -> entries.get(name)[7] == 52);
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J12")
  void aHolderThatCannotBeWrittenGetsOneLine(Jdk jdk) {
    String holder =
        new Project(jdk, temp.resolve("first")).source("Big.java", BIG).compile().holders().get(0);
    Project blocked = new Project(jdk, temp.resolve("blocked")).source("Big.java", BIG);
    Jars.unpack(blocked.out(), Map.of(holder + "/in-the-way", new byte[0]));

    assertThat(onlyError(blocked.tryCompile())).startsWith("cannot write " + holder);
    assertThat(blocked.classes()).doesNotContainKey("Big.class");
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J12")
  void theClassesAfterAFailureAddNoErrors(Jdk jdk) {
    String members = "String text = \"{a*70000}\"; void large(int n) { {n++;*22000} }";
    Project project =
        new Project(jdk, temp)
            .source(
                "p/A.java",
                "package p; class A { %1$s class In { %1$s } } class B { %1$s }"
                    .formatted(members));
    Jars.unpack(project.out(), Map.of("p", new byte[0]));

    assertThat(onlyError(project.tryCompile("-XDcompilePolicy=simple"))).startsWith("cannot write");
  }

  private Run compileWithChangedClasses(Jdk jdk, UnaryOperator<String> change) {
    Map<String, byte[]> entries = Jars.read(Path.of(Project.PLUGIN));
    entries.replaceAll(
        (name, bytes) -> change.apply(new String(bytes, ISO_8859_1)).getBytes(ISO_8859_1));
    Path jar = Jars.write(temp.resolve("changed-" + changedJars++ + ".jar"), entries);
    return new Project(jdk, temp)
        .source("Big.java", BIG)
        .javac("-XDaccessInternalAPI", "-processorpath", jar, "-Xplugin:rodata");
  }

  private static String onlyError(Run run) {
    List<String> lines = Project.abbreviate(run.err()).lines().toList();
    assertThat(run.exit()).as("%s", lines).isEqualTo(1);
    assertThat(lines).hasSize(2).endsWith("1 error");
    assertThat(lines.get(0)).startsWith("error: rodata: ");
    return lines.get(0).substring("error: rodata: ".length());
  }
}
