package io.github.rodata.javac;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jdk;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratorExampleIT {
  @Test
  void theTemplateEngineRendersAPageBeyondEveryLimit() {
    Path source =
        Path.of(System.getProperty("examples"), "generator/src/main/java/example/Templates.java");
    assertThat(Jdk.current().java("-cp", System.getProperty("java.class.path"), source).succeeded())
        .isEqualToIgnoringNewLines("Row 40000 is for you");
  }

  @Test
  void theGeneratedClassReturnsTheFileAndNeedsNoLibrary(@TempDir Path temp) throws Exception {
    String text =
        IntStream.range(0, 50_000).mapToObj(n -> "行 " + n + "\0\n").collect(Collectors.joining());
    Path file = Files.writeString(temp.resolve("schema.sql"), text);
    Path source =
        Path.of(System.getProperty("examples"), "generator/src/main/java/example/Embed.java");
    Path out = temp.resolve("out");

    Jdk.current()
        .java("-cp", System.getProperty("java.class.path"), source, file, "com.acme.Schema", out)
        .succeeded();

    try (URLClassLoader loader = new URLClassLoader(new URL[] {out.toUri().toURL()}, null)) {
      Class<?> schema = loader.loadClass("com.acme.Schema");
      assertThat(schema.getMethod("text").invoke(null)).isSameAs(text.intern());
      assertThat(schema.getMethod("bytes").invoke(null)).isEqualTo(text.getBytes(UTF_8));
    }
  }
}
