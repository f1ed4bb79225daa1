package io.github.rodata.emitter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryFactsTest {
  private static final byte[] ANY = {};

  @TempDir Path folder;

  private Library read(Map<String, byte[]> entries) {
    return Library.read(Jars.write(folder.resolve("a.jar"), entries));
  }

  @Test
  void aSignatureNeedsItsFileAndItsBlock() {
    assertThat(read(Map.of("A.class", ANY, "META-INF/BOOT.SF", ANY)))
        .isEqualTo(new Library(true, false, List.of()));
    assertThat(read(Map.of("A.class", ANY, "meta-inf/a.sf", ANY, "meta-inf/a.rsa", ANY)))
        .isEqualTo(new Library(true, true, List.of()));
  }

  @Test
  void onlyAJarHasClasses() throws IOException {
    assertThat(read(Map.of("data.jar", ANY)).hasClasses()).isFalse();
    for (Path other :
        List.of(folder, folder.resolve("no"), Files.write(folder.resolve("b"), ANY))) {
      assertThat(Library.read(other).hasClasses()).isFalse();
    }
  }

  @Test
  void neighboursAreTheFilesOfClassPath() {
    byte[] manifest = "Class-Path:  b%20c.jar ../d.jar other:e.jar\n".getBytes(UTF_8);

    assertThat(read(Map.of("META-INF/MANIFEST.MF", manifest)).neighbours())
        .containsExactly(folder.resolve("b c.jar"), folder.resolveSibling("d.jar"));
  }
}
