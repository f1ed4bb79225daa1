package io.github.rodata.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The specification and the tests of all modules name the same rules. */
class SpecificationTest {
  private static final Path ROOT = Path.of("../..");
  private static final Pattern DEFINITION = Pattern.compile("(?m)^- \\*\\*([A-Z]\\d+)\\.");

  private static final List<String> defined = new ArrayList<>();
  private static TaggedTests tags;

  @BeforeAll
  static void read() throws IOException {
    try (Stream<Path> pages = Files.list(ROOT.resolve("spec"))) {
      for (Path page : pages.filter(path -> path.toString().endsWith(".md")).toList()) {
        DEFINITION
            .matcher(Files.readString(page))
            .results()
            .forEach(rule -> defined.add(rule.group(1)));
      }
    }
    List<Path> sources = new ArrayList<>();
    Files.walkFileTree(
        ROOT,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return folder.endsWith("target") || folder.endsWith(".git")
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            String path = file.toString().replace('\\', '/');
            if (path.matches(".*/src/test/java/.*\\.java")) {
              sources.add(file);
            }
            return FileVisitResult.CONTINUE;
          }
        });
    tags = new TaggedTests(sources);
  }

  @Test
  void eachRuleIsDefinedOnce() {
    assertThat(defined).contains("G1", "F1", "J1").doesNotHaveDuplicates();
  }

  @Test
  void eachRuleHasATest() {
    assertThat(defined)
        .filteredOn(rule -> !tags.running.contains(rule))
        .as("rules with no @Tag on a test that mvn verify runs")
        .isEmpty();
  }

  @Test
  void testsNameOnlyRulesThatExist() {
    assertThat(tags.all).filteredOn(tag -> !defined.contains(tag)).isEmpty();
  }

  @Test
  void onlyATagOnATestThatRunsCounts(@TempDir Path folder) throws IOException {
    String source =
        """
        /** Rule X1. */
        @Tag("G1") class SampleTest {
          // @Tag("X2")
          String text = "@Tag(\\"X3\\")";
          @Test @Tag("G2") @Tag(value = "G3") void runsX4() {}
          @Tag("N1") void noTest() {}
          @Test @Disabled @Tag("N2") void disabled() {}
          @Test @Exhaustive @Tag("N3") void slow() {}
          @Test @Tag("N4") private void hidden() {}
          @Nested class Inner { @ParameterizedTest @Tag("G4") void runs(int n) {} }
          @Property @Tag("N9") void mixed() {}
          @Property @net.jqwik.api.Tag("G5") void holds() {}
          class NotNested { @Test @Tag("N5") void lost() {} }
        }
        class Misnamed { @Test @Tag("N6") void lost() {} }
        @Tag("N7") class EmptyTest {}
        @Disabled class OffIT { @Test @Tag("N8") void off() {} }
        """;

    TaggedTests found =
        new TaggedTests(List.of(Files.writeString(folder.resolve("A.java"), source)));

    assertThat(found.running).containsExactly("G1", "G2", "G3", "G4", "G5");
    assertThat(found.all).hasSize(5 + 9).noneMatch(tag -> tag.startsWith("X"));
  }
}
