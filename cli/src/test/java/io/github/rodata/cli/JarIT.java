package io.github.rodata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the packaged jar as a process. */
class JarIT {
  static final Path JAR = Path.of("target/rodata.jar").toAbsolutePath();

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("io.github.rodata.testing.Jdk#each")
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

  /** The shell makes the names, since this JVM's own locale may not have them. */
  @ParameterizedTest
  @CsvSource({"C, 'mkdir $name && cd $name', out.jar", "C.UTF-8, true, $name.jar"})
  @EnabledOnOs(OS.LINUX)
  void aNameThatTheLocaleCannotSpellIsRefused(String locale, String setUp, String output) {
    Path in = Samples.large(folder.resolve("in.jar"));
    String script =
        "cd \"$0\"; name=$(printf 'd\\351'); %s; LC_ALL=%s \"$@\" -o %s; s=$?; ls -R \"$0\"; rm -rf \"$0\"/d*; exit $s";
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");

    Run run =
        Run.of(
            "sh",
            "-c",
            script.formatted(setUp, locale, output),
            folder,
            java,
            "-jar",
            JAR,
            "rewrite",
            in);

    assertThat(run.exit()).isNotZero();
    assertThat(run.err()).contains("the locale cannot spell");
    assertThat(run.out().replace("in.jar", "")).doesNotContain(".jar");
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

  @Test
  void aRuntimeWithoutFlightRecorderSaysWhatItLacks() {
    Path in = Samples.large(folder.resolve("in.jar"));

    Run run =
        Jdk.current()
            .java("--limit-modules", "java.se", "-jar", JAR, "analyze", in, "--recording", in);

    assertThat(run.exit()).isOne();
    assertThat(run.err().lines()).singleElement().asString().contains("lacks the module jdk.jfr");
  }
}
