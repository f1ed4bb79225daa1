package io.github.rodata.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.testing.Jars;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** A test's temporary folder. Each file that it makes gets a folder of its own. */
record Workspace(Path root) {
  Path newFolder() {
    try {
      return Files.createTempDirectory(root, "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a jar whose manifest has the given lines. */
  Path jar(String name, Map<String, byte[]> entries, String... manifest) {
    Map<String, byte[]> all = new LinkedHashMap<>();
    String lines = "Manifest-Version: 1.0\n" + String.join("\n", manifest) + "\n";
    all.put("META-INF/MANIFEST.MF", lines.getBytes(UTF_8));
    all.putAll(entries);
    return Jars.write(newFolder().resolve(name), all);
  }

  Path rewrite(Path input, Setting setting) {
    return rewrite(input, setting.options());
  }

  /** Rewrites to a file of the same name, and checks that text moved and that it verifies. */
  Path rewrite(Path input, Options options) {
    Path output = newFolder().resolve(input.getFileName());
    assertThat(Rodata.rewrite(input, output, options).movedLiterals()).as("moved").isPositive();
    assertThat(Rodata.verify(input, output).problems()).as("verify").isEmpty();
    return output;
  }

  /** Splits to a file of the same name, and checks that a method was split and that it verifies. */
  Path split(Path input, int limit) {
    Path output = newFolder().resolve(input.getFileName());
    Options options = Options.builder().methodLimit(limit).stripSignatures(true).build();
    assertThat(Rodata.rewrite(input, output, options).splitMethods()).as("split").isPositive();
    assertThat(Rodata.verify(input, output).problems()).as("verify").isEmpty();
    return output;
  }

  /** Runs one of the JDK's tools in this process. */
  static void tool(String name, Object... arguments) {
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .isZero();
  }
}
