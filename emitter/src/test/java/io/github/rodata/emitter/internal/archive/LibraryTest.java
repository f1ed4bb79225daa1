package io.github.rodata.emitter.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.internal.archive.entry.InputLimits;
import io.github.rodata.emitter.internal.archive.entry.Spool;
import io.github.rodata.testing.Jars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibraryTest {
  private static final byte[] LIBRARY = new Zip().file("p/A", "old").toBytes();

  @TempDir Path folder;

  private Path rewrite(Zip zip) throws IOException {
    return Edits.rewrite(zip.write(folder.resolve("app.jar")), Edits.RENEW);
  }

  private static void assertRenewed(byte[] library) throws IOException {
    assertThat(Edits.text(Zip.stream(library)))
        .containsEntry("p/A", "new text")
        .containsEntry("p/" + Edits.HOLDER, "holder");
  }

  @ParameterizedTest
  @CsvSource({"BOOT-INF/lib/a.jar, 0", "WEB-INF/lib/A.JAR, 8", "WEB-INF/lib-provided/a.jar, 0"})
  void aLibraryIsRewrittenAndKeepsItsMethod(String name, int method) throws IOException {
    Path out = rewrite(new Zip().file(name, LIBRARY).with(entry -> entry.setMethod(method)));

    assertThat(Zip.list(out)).extracting(ZipEntry::getMethod).containsExactly(method);
    assertRenewed(Zip.stream(Files.readAllBytes(out)).get(name));
  }

  @Test
  void aLibraryTooLargeForMemoryIsRewritten() throws IOException {
    byte[] filler = new byte[Spool.MEMORY_BYTES];
    byte[] library = new Zip().file("filler", filler).stored().file("p/A", "old").toBytes();
    Path out = rewrite(new Zip().file("WEB-INF/lib/a.jar", library));

    assertRenewed(Jars.read(out).get("WEB-INF/lib/a.jar"));
  }

  @Test
  void aLibraryInAnExplodedWarIsRewritten() throws IOException {
    Path war = Jars.unpack(folder.resolve("war"), Map.of("WEB-INF/lib/a.jar", LIBRARY));
    Edits.rewrite(war, war, false, Edits.RENEW);

    assertRenewed(Files.readAllBytes(war.resolve("WEB-INF/lib/a.jar")));
  }

  @Test
  void otherJarsAndFilesThatOnlyLookLikeLibrariesAreData() throws IOException {
    Zip zip =
        new Zip()
            .file("agents/a.jar", LIBRARY)
            .file("BOOT-INF/lib/a.zip", LIBRARY)
            .file("BOOT-INF/lib/._a.jar", "resource fork")
            .file("BOOT-INF/lib/empty.jar", "");

    assertThat(rewrite(zip)).hasSameBinaryContentAs(folder.resolve("app.jar"));
  }

  @Test
  void aSignedLibraryIsFrozenEvenWhenSignaturesAreStripped() throws IOException {
    byte[] signed = new Zip().signed().file("p/A", "old").toBytes();
    Path jar =
        new Zip()
            .file("META-INF/BOOT.SF", "")
            .file("BOOT-INF/lib/signed.jar", signed)
            .file("BOOT-INF/lib/a.jar", LIBRARY)
            .write(folder.resolve("app.jar"));

    assertThat(Edits.rewrite(jar, jar, true, Edits.RENEW).signaturesStripped()).isFalse();
    assertThat(Jars.read(jar)).containsKey("META-INF/BOOT.SF");
    assertThat(Jars.read(jar).get("BOOT-INF/lib/signed.jar")).isEqualTo(signed);
    assertRenewed(Jars.read(jar).get("BOOT-INF/lib/a.jar"));
  }

  @Test
  void aNewEntryThatNoLayerCoversJoinsTheLayerOfItsClass() throws IOException {
    String index =
        """
        - "generated":
          - "BOOT-INF/classes/p/A"
        - "application":
          - "BOOT-INF/classes/p/B"
          - "BOOT-INF/classes/q/"
        """;
    Zip zip =
        new Zip()
            .file("BOOT-INF/classes/p/A", "old")
            .file("BOOT-INF/classes/p/B", "kept")
            .file("BOOT-INF/classes/q/C", "old")
            .file("BOOT-INF/layers.idx", index);

    assertThat(Edits.contents(rewrite(zip)).get("BOOT-INF/layers.idx"))
        .isEqualTo(index.replace("p/A\"\n", "p/A\"\n  - \"BOOT-INF/classes/p/$Rodata$H.class\"\n"));
  }

  @Test
  void librariesNestAsDeepAsTheLimitAndNoDeeper() throws IOException {
    byte[] zip = LIBRARY;
    for (int depth = 0; depth < InputLimits.NESTING; depth++) {
      zip = new Zip().file("WEB-INF/lib/a.jar", zip).toBytes();
    }
    Path jar = Files.write(folder.resolve("app.jar"), zip);
    byte[] inner = Files.readAllBytes(Edits.rewrite(jar, Edits.RENEW));
    for (int depth = 0; depth < InputLimits.NESTING; depth++) {
      inner = Zip.stream(inner).get("WEB-INF/lib/a.jar");
    }
    assertRenewed(inner);

    new Zip().file("WEB-INF/lib/a.jar", zip).write(jar);
    String place = "app.jar" + "!WEB-INF/lib/a.jar".repeat(InputLimits.NESTING + 1);
    Edits.assertRefused(folder, () -> Edits.rewrite(jar, Edits.RENEW), place, "limit of 4");
  }
}
