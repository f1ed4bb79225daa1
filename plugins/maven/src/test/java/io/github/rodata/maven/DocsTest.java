package io.github.rodata.maven;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Snippets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class DocsTest {
  private static final Path PAGE = Path.of("../../docs/maven.md");

  @Test
  void everySnippetIsFromAProjectThatTheTestsBuild() throws IOException {
    String poms =
        Snippets.sources(
            "pom.xml",
            Path.of("src/it"),
            Path.of("../../examples/maven"),
            Path.of("../../examples/javac-maven"));
    assertThat(Snippets.of(PAGE, "xml")).isNotEmpty().allMatch(poms::contains);
    assertThat(Snippets.of(PAGE.resolveSibling("agent.md"), "xml"))
        .isNotEmpty()
        .allMatch(poms::contains);
  }

  @Test
  void everyPropertyIsListed() throws IOException {
    String descriptor = Files.readString(Path.of("target/classes/META-INF/maven/plugin.xml"));
    String page = Files.readString(PAGE) + Files.readString(PAGE.resolveSibling("options.md"));
    assertThat(Pattern.compile("\\$\\{rodata\\.(\\w+)}").matcher(descriptor).results())
        .map(property -> "`" + property.group(1) + "`")
        .isNotEmpty()
        .allMatch(page::contains);
  }
}
