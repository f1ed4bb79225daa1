package io.github.rodata.cli;

import static io.github.rodata.cli.MainTest.rodata;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What helps with typing a command. */
class CompletionTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "sh, show",
    "rewrite --thr, --threshold",
    "rewrite a.jar --strategy la, lazy",
    "analyze --format h, html",
    "show ap, app.jar",
    "rewrite --report ap, app.jar"
  })
  void bashCompletes(String typed, String expected) throws IOException {
    assumeTrue(Files.isExecutable(Path.of("/bin/bash")));
    Files.createFile(folder.resolve("app.jar"));
    Files.writeString(folder.resolve("script"), rodata("completion").succeeded());
    String commands =
        """
        source ./script
        COMP_LINE="rodata $0"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_rodata; echo "${COMPREPLY[@]}"
        """;

    Run run =
        Run.of(new ProcessBuilder("/bin/bash", "-c", commands, typed).directory(folder.toFile()));

    assertThat(run.succeeded().strip()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "--treshold, --threshold",
    "--treshold=5, --threshold",
    "--inplace, --in-place",
    "--qiuet, --quiet",
    "--Storage, --storage",
    "--str, --strip-signatures or --strategy"
  })
  void aMistypedFlagGetsASuggestion(String typed, String meant) {
    assertThat(rodata("rewrite", "a.jar", typed).err()).contains("Did you mean " + meant + "?");
  }

  @Test
  void aFlagLikeNoOtherGetsNone() {
    assertThat(rodata("rewrite", "a.jar", "--banana").err())
        .contains("Unknown option")
        .doesNotContain("Did you mean");
  }
}
