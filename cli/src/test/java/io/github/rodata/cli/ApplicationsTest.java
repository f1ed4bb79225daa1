package io.github.rodata.cli;

import static io.github.rodata.cli.MainTest.rodata;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Contents;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on a folder of jars, and on several inputs. */
class ApplicationsTest {
  @TempDir Path folder;
  private Path lib;
  private Path large;
  private Path small;

  @BeforeEach
  void writeLibraries() throws IOException {
    lib = Files.createDirectories(folder.resolve("app/lib"));
    large = Samples.large(lib.resolve("large.jar"));
    small = Samples.small(lib.resolve("small.jar"));
  }

  private static void runRecommended(String analysis) {
    String line =
        analysis.lines().filter(each -> each.contains("rodata rewrite")).findFirst().orElseThrow();
    rodata((Object[]) line.strip().substring("rodata ".length()).split(" ")).succeeded();
  }

  @Test
  void theRecommendedCommandRewritesTheWholeApplication() {
    Samples.worthwhile(lib.resolve("tables.jar"));
    runRecommended(rodata("analyze", lib.getParent()).succeeded());

    Path out = folder.resolve("app-rodata");
    assertThat(rodata("verify", lib.getParent(), out).succeeded()).contains("large.jar: 2 sites");
    assertThat(rodata("show", out, "App").succeeded()).contains("large.jar:", "<td>row");
  }

  @Test
  void theRecommendedCommandLeavesNoSecondCopyAmongTheLibraries() throws IOException {
    Samples.worthwhile(large);
    runRecommended(rodata("analyze", large).succeeded());

    assertThat(lib.toFile().list()).containsExactlyInAnyOrder("large.jar", "small.jar");
    assertThat(lib.resolveSibling("lib-rodata/large.jar")).exists();

    Path plugins = Files.move(lib, folder.resolve("plugins"));
    runRecommended(rodata("analyze", plugins + "/large.jar", plugins + "/small.jar").succeeded());

    assertThat(plugins.toFile().list())
        .containsExactlyInAnyOrder("large.jar", "small.jar", "rodata");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out", "out/"})
  void severalInputsGoIntoAFolder(String name) {
    String summary = rodata("rewrite", large, small, "-o", folder + "/" + name).succeeded();

    assertThat(summary).contains("2 inputs -> " + folder.resolve("out"), "1 of 2 archives");
    assertThat(Contents.generatedClasses(folder.resolve("out/large.jar"))).isNotEmpty();
    assertThat(folder.resolve("out/small.jar")).hasSameBinaryContentAs(small);
  }

  @Test
  void severalInputsAreReplacedQuietlyWithOneReport() throws IOException {
    Path link = Files.createSymbolicLink(lib.resolve("latest.jar"), large.getFileName());
    Path report = folder.resolve("report.json");

    Run run = rodata("rewrite", link, large, small, "--in-place", "--quiet", "--report", report);

    assertThat(run.succeeded() + run.err()).isEmpty();
    assertThat(Contents.generatedClasses(large)).isNotEmpty();
    assertThat(link).isSymbolicLink();
    assertThat(report).content().contains("latest.jar", "small.jar");
    assertThat(rodata("rewrite", "missing.jar", "--in-place", "-q").err()).contains("missing.jar");
  }

  @Test
  void theVerdictFitsOneScreenAndVerboseGivesTheRest() {
    List<Object> many = new ArrayList<>(List.of("analyze"));
    for (int i = 0; i < 30; i++) {
      many.add(Samples.large(lib.resolve(i + ".jar")));
    }

    for (Run run :
        List.of(
            rodata("analyze", small),
            rodata("analyze", large),
            rodata("analyze", lib),
            rodata(many.toArray()))) {
      assertThat(run.succeeded().lines()).as(run.out()).hasSizeBetween(6, 24);
      assertThat(run.out()).containsSubsequence("Speed: ", "Memory: ", "Why", "--verbose");
    }
    assertThat(rodata("analyze", lib, "--verbose").succeeded())
        .contains("Largest literals", "  29.jar", "Verdict");
  }
}
