package io.github.rodata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the packaged jar as a process. */
class JarIT {
  static final Path JAR = Path.of("target/rodata.jar").toAbsolutePath();

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("io.github.rodata.testing.Jdk#installed")
  void aCopyOfTheJarNeedsNothingElse(Jdk jdk) throws IOException {
    Path copy = Files.copy(JAR, folder.resolve("copy.jar"));
    Path out = folder.resolve("out.jar");

    Run run = jdk.java("-jar", copy, "rewrite", Samples.large(folder.resolve("in.jar")), "-o", out);

    assertThat(run.succeeded()).contains("Moved 1 literal");
    assertThat(run.err()).isEmpty();
    assertThat(jdk.java("-cp", out, "p.App").succeeded()).isEqualTo(Samples.TABLE);
  }

  @Test
  void theProcessExitsWithTheStatus() {
    assertThat(Jdk.current().java("-jar", JAR, "analyze", folder.resolve("no.jar")).exit()).isOne();
    assertThat(Jdk.current().java("-jar", JAR, "analyze").exit()).isEqualTo(2);
  }

  @Test
  void aRewriteLoadsNothingThatItDoesNotNeed() throws IOException {
    Path in = Samples.large(folder.resolve("in.jar"));

    List<String> loaded =
        Jdk.current()
            .java("-Xlog:class+load:stdout:none", "-jar", JAR, "rewrite", in, "--in-place")
            .succeeded()
            .lines()
            .map(line -> line.split(" ")[0])
            .toList();

    assertThat(loaded)
        .contains(RewriteCommand.class.getName())
        .doesNotContain(AnalyzeCommand.class.getName(), "picocli.CommandLine$Option")
        .noneMatch(name -> name.startsWith("com.google.gson.") || name.startsWith("java.sql."));
  }
}
