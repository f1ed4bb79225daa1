package io.github.rodata.javac;

import static io.github.rodata.javac.Project.lines;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.data.ExecutionDataStore;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What tools, the JDK and the program itself can see of a split method. */
@Tag("J17")
class ObserversIT {
  private static final String STEPS = lines(40, "x = x * 31 + #;");

  /** Too many variables for any region, so that the method gets numbered pieces. */
  private static final String CROWD = lines(80, "long v# = x + #;") + lines(80, "x += v#;");

  @TempDir Path temp;

  private Project plain(String source) {
    Project plain = new Project(Jdk.current(), temp.resolve("plain")).verbatim("Main.java", source);
    plain.javac("-g").succeeded();
    return plain;
  }

  private Project split(String source, Object... options) {
    Project split = new Project(Jdk.current(), Path.of(temp + "/split" + source.hashCode()));
    split.verbatim("Main.java", source).methodLimit(200).compile(options);
    assertThat(split.pieces()).isNotEmpty();
    return split;
  }

  static List<String> bodies() {
    return List.of(STEPS, CROWD);
  }

  @ParameterizedTest
  @MethodSource("bodies")
  void aCoverageToolSeesEveryLine(String body) throws IOException {
    String source =
        "class Main { static long f(long x) {\n%1$s return x; }\n@interface Kept { int[] K = {\n%2$s}; } }"
            .formatted(body, lines(50, "Math.abs(#),"));
    assertThat(linesSeen(split(source))).hasSizeGreaterThan(90).isEqualTo(linesSeen(plain(source)));
  }

  private static Set<Integer> linesSeen(Project project) throws IOException {
    CoverageBuilder coverage = new CoverageBuilder();
    new Analyzer(new ExecutionDataStore(), coverage).analyzeAll(project.out().toFile());
    return coverage.getSourceFiles().stream()
        .flatMap(
            file ->
                IntStream.rangeClosed(file.getFirstLine(), file.getLastLine())
                    .filter(line -> file.getLine(line).getInstructionCounter().getTotalCount() > 0)
                    .boxed())
        .collect(Collectors.toSet());
  }

  @ParameterizedTest
  @MethodSource("bodies")
  void anOptionalClassIsNotLoaded(String body) throws IOException {
    String source =
        """
        class Base {} class Extra extends Base {}
        public class Main {
          static long f(boolean optional, long x) {
            if (optional) { Base e = new Extra(); %1$s x += String.valueOf(e).length(); }
            %1$s
            return x;
          }
          public static void main(String[] a) { Main.class.getDeclaredMethods(); System.out.print(f(false, 1)); }
        }
        """
            .formatted(body);
    Project split = split(source);
    Files.delete(split.out().resolve("Extra.class"));
    assertThat(split.run("Main")).isEqualTo(plain(source).run("Main"));
  }

  @ParameterizedTest
  @MethodSource("bodies")
  @Tag("J16")
  void aCallThatLooksAtTheStackGetsTheSameAnswer(String body) {
    String source =
        """
        import java.util.logging.*;
        public class Main {
          static String caller() { return new Throwable().getStackTrace()[1].getMethodName(); }
          static class Inner {
            static void f(Logger log, long x) {
              { %1$s }
              System.out.println(StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).getCallerClass());
              System.out.println(new Error("" + x).getStackTrace()[0].getMethodName());
              log.info("text");
              { %1$s }
              System.out.println(Thread.currentThread().getStackTrace().length + " " + x);
            }
          }
          public static void main(String[] a) {
            Logger log = Logger.getAnonymousLogger();
            log.setFilter(record -> { System.out.println(record.getSourceMethodName()); return false; });
            Inner.f(log, 1);
            g();
          }
          static void g() {
            long x = 1; { %1$s }
            System.out.println(caller() + x);
          }
        }
        """
            .formatted(body);
    assertThat(split(source).run("Main")).isEqualTo(plain(source).run("Main"));
  }

  @Test
  void anAnnotationInterfaceGainsNoMethod() {
    String source =
        """
        import java.lang.annotation.*;
        public class Main {
          @Retention(RetentionPolicy.RUNTIME) @interface Code { int value(); Integer[] KNOWN = {%s}; }
          @Code(1) static class A {} @Code(1) static class B {}
          public static void main(String[] a) {
            System.out.print(A.class.getAnnotation(Code.class).equals(B.class.getAnnotation(Code.class)));
            System.out.print(" " + Code.KNOWN[99] + " " + Code.class.getDeclaredMethods().length);
          }
        }
        """
            .formatted(lines(100, "#,"));
    assertThat(split(source).run("Main")).isEqualTo("true 99 1");
  }

  @ParameterizedTest
  @MethodSource("bodies")
  @Tag("J16")
  void aConstructorWaitsForNoInitialization(String body) {
    String source =
        """
        public class Main {
          static class Root { Root(int... all) {} }
          static class Base extends Root {
            static final Base DEFAULT = new Sub();
            static final boolean DONE = onAnotherThread();
            final long n;
            Base(long x) { super(%s new Sub.Key().secret); %s n = x; }
          }
          static class Sub extends Base { Sub() { super(1); } static class Key { private int secret; } }
          static boolean onAnotherThread() {
            Thread thread = new Thread(Sub::new);
            thread.setDaemon(true);
            thread.start();
            try { thread.join(20_000); } catch (InterruptedException e) { throw new Error(e); }
            return !thread.isAlive();
          }
          public static void main(String[] a) { System.out.print(Base.DONE); }
        }
        """
            .formatted(lines(60, "(int) x + #,"), body);
    assertThat(split(source).run("Main")).isEqualTo("true");
  }

  @Test
  void reflectionListsMembersInTheSameOrder() {
    String source =
        """
        import java.util.*;
        public class Main {
          class B {} class A {} class C {}
          static void first() { long x = 1; %s quux(); zork(); new Main().new C(); new Main().new A(); }
          static void zork() {} static void bar() {} static void quux() {}
          public static void main(String[] a) {
            System.out.println(Arrays.toString(Main.class.getDeclaredClasses()));
            Arrays.stream(Main.class.getDeclaredMethods()).filter(m -> !m.isSynthetic()).forEach(System.out::println);
          }
        }
        """
            .formatted(STEPS);
    assertThat(split(source, "-g").run("Main")).isEqualTo(plain(source).run("Main"));
  }

  @ParameterizedTest
  @MethodSource("bodies")
  @Tag("J18")
  void aDebuggerStopsOnlyOnLinesThatRun(String body) throws Exception {
    String source =
        """
        public class Main { public static void main(String[] a) { f(17, 1); }
          static long f(int rule, long x) { { %s }
            switch (rule) {
              %s
            }
            return x;
          }
        }
        """
            .formatted(body.replace("\n", " "), lines(40, "case #:\nx += x * # + 100000;\nbreak;"));
    int firstOfCase = 4 + 3 * 17;

    assertThat(Stepper.linesFrom(split(source, "-g").out(), firstOfCase + 1))
        .isNotEmpty()
        .isSubsetOf(2, 3, firstOfCase + 1, firstOfCase + 2, 126);
  }

  @Test
  @Tag("J20")
  void oneNoteForEachClassSaysWhatWasSplit() {
    String source =
        "class Main { long x; void f() { %1$s } void g(int n) { %1$s } void small() {} }"
            .formatted(STEPS);
    Project project = new Project(Jdk.current(), temp).methodLimit(200);

    assertThat(project.verbatim("Main.java", source).tryCompile().err())
        .isEqualToIgnoringNewLines(
            "Note: rodata: split 2 methods of Main into " + project.pieces().size() + " pieces");
    assertThat(project.verbose().verbatim("Main.java", source).tryCompile().err())
        .containsPattern("(?s)2 methods of Main.*f\\(\\)V: \\d+ pieces.*g\\(I\\)V: \\d+ pieces")
        .doesNotContain("small");
  }
}
