package io.github.rodata.javac;

import static io.github.rodata.javac.Project.lines;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What later tools look for in a class is still there when the class was over a limit. */
class KeptInPlaceIT {
  private static final List<String> NAMES =
      List.of(
          "lib.Impl",
          "lib/a-b.txt",
          "/lib/c",
          "[Llib/D;",
          "(I)Llib/E;",
          "META-INF/services/lib.F",
          "lib.");

  @TempDir Path temp;

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J14")
  void theOtherMethodsKeepTheirTypeAnnotations(Jdk jdk) {
    String annotated =
        """
        try (@T @U Reader in = new @T StringReader("")) { @T List<@U String> local = null; local.size(); }
        catch (@T @U IOException | @U IllegalStateException e) { n++; }
        catch (@T RuntimeException e) { n--; }
        """;
    String source =
        """
        import java.io.*; import java.util.*; import java.lang.annotation.*;
        @Target(ElementType.TYPE_USE) @Retention(RetentionPolicy.RUNTIME) @interface T {}
        @Target(ElementType.TYPE_USE) @interface U {}
        class Main {
          static int n;
          static { %1$s }
          { %1$s }
          Runnable lambda = () -> { %1$s };
          void small() { %1$s }
          void large() { %1$s %2$s %1$s }
        }
        """;
    Project plain = new Project(jdk, temp.resolve("plain"));
    plain.source("Main.java", source.formatted(annotated, "")).javac("-g").succeeded();
    Project split = new Project(jdk, temp.resolve("split"));
    split.source("Main.java", source.formatted(annotated, "{n++;*9000}")).compile("-g");

    assertThat(split.splitMethods()).isOne();
    assertThat(typeAnnotations(split)).hasSize(4).isEqualTo(typeAnnotations(plain));
  }

  /** Returns where javap says that the annotations are, for each method but the large one. */
  private static Map<String, List<String>> typeAnnotations(Project project) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    String file = project.out().resolve("Main.class").toString();
    ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-v", "-p", file);
    Map<String, List<String>> places = new TreeMap<>();
    for (String member : text.toString().split("\\R\\R", -1)) {
      List<String> found =
          member
              .lines()
              .filter(line -> line.contains("(): "))
              .map(line -> line.split("\\(\\): ")[1])
              .toList();
      if (!found.isEmpty() && !member.contains("large()")) {
        places.put(member.lines().findFirst().orElseThrow(), found);
      }
    }
    return places;
  }

  private Project withNames(String filler, int methodLimit) {
    String names = "\"" + String.join("\", \"", NAMES) + "\"";
    String source =
        """
        public class Main {
          static final String CONSTANT = "lib.Constant";
          static void see(String text) {}
          static String small() { return "lib.Small"; }
          public static void main(String[] a) {
            String[][] table = {{%s}, {null, %s, CONSTANT}};
            %s
            String[] seen = {table[0][63], String.join(" ", table[1]), small(), "lib.In" + a.length};
            System.out.print(String.join(" ", seen));
          }
        }
        """
            .formatted(lines(64, "\"no name #\","), names, filler);
    return new Project(Jdk.current(), temp).verbatim("Main.java", source).methodLimit(methodLimit);
  }

  /** Renames the package in the class's pool, as shading does, and runs the class. */
  private static String runShaded(Project project) {
    String shaded =
        new String(project.classes().get("Main.class"), ISO_8859_1).replace("lib", "new");
    Jars.unpack(project.out(), Map.of("Main.class", shaded.getBytes(ISO_8859_1)));
    return project.run("Main");
  }

  private static String printed(String inPackage) {
    return ("no name 63 null " + String.join(" ", NAMES) + " lib.Constant lib.Small lib.In0")
        .replace("lib", inPackage);
  }

  @Test
  @Tag("J23")
  void namesInAnArrayStayWhileTheRestBecomesData() {
    Project project = withNames("", 64).compile();
    assertThat(project.holders()).isNotEmpty();
    assertThat(runShaded(project)).isEqualTo(printed("new"));
  }

  @Test
  @Tag("J23")
  void namesStayWhileOtherStringsGoToTables() {
    Project project = withNames(lines(33_000, "see(\"word #\");"), 65_535);
    assertThat(project.tryCompile().err()).doesNotContain("shading");
    assertThat(runShaded(project)).isEqualTo(printed("new"));
  }

  @Test
  @Tag("J23")
  void tooManyNamesMoveWithANote() {
    Project project = withNames(lines(33_000, "see(\"host#.example\");"), 65_535);
    Run run = project.tryCompile();
    assertThat(run.err()).contains("Main.java:1: Note: rodata: ", "shading will not relocate");
    assertThat(project.run("Main")).isEqualTo(printed("lib"));
  }
}
