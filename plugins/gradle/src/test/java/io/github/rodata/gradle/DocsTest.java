package io.github.rodata.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Snippets;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class DocsTest {
  @Test
  void everySnippetIsFromAScriptThatTheTestsRun() throws IOException {
    String scripts =
        Snippets.sources(".gradle", Path.of("src/it"), Path.of("../../examples/gradle"));
    assertThat(Snippets.of(Path.of("../../docs/gradle.md"), "groovy"))
        .isNotEmpty()
        .allMatch(scripts::contains);
    assertThat(Snippets.of(Path.of("../../docs/gradle.md"), "kotlin"))
        .isNotEmpty()
        .allMatch(Snippets.sources(".gradle.kts", Path.of("src/it"))::contains);
    assertThat(Snippets.of(Path.of("../../docs/agent.md"), "groovy"))
        .isNotEmpty()
        .allMatch(Snippets.sources(".gradle", Path.of("../../examples/agent"))::contains);
  }
}
