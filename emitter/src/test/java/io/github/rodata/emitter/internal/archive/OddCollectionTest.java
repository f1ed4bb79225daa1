package io.github.rodata.emitter.internal.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Progress;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.internal.archive.files.Modes;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Run;
import io.github.rodata.testing.Slow;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What unzip, GNU tar or cp would take is taken too, and comes out whole. */
@Tag("C5")
class OddCollectionTest {
  @TempDir Path folder;

  @Test
  void anEntryOfAnotherMethodIsCarriedAlong() throws IOException {
    byte[] zip =
        new Zip()
            .file("big.jar", "bzip2 data")
            .stored()
            .file("t.jar", Application.LIBRARY)
            .toBytes();
    zip[8] = 12;
    zip[Zip.record(zip, "big.jar") + 10] = 12;
    Path out = folder.resolve("out.zip");

    Report report = Application.rewrite(Files.write(folder.resolve("app.zip"), zip), out);

    assertThat(report.summary())
        .contains("Moved 1 literal", "big.jar: it is compressed by a method");
    assertThat(Zip.list(out).get(0).getMethod()).isEqualTo(12);
  }

  private Path tar(String name, byte[] content, boolean finished) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out = new TarArchiveOutputStream(bytes, 512)) {
      if (name.length() >= TarConstants.NAMELEN) {
        // The library would cut the name to size a character at a time, which takes many seconds.
        put(
            out,
            new TarArchiveEntry("././@LongLink", TarConstants.LF_GNUTYPE_LONGNAME),
            name.getBytes(UTF_8));
      }
      put(out, new TarArchiveEntry(name.length() < TarConstants.NAMELEN ? name : "cut"), content);
    }
    return Files.write(
        folder.resolve("a.tar"),
        Arrays.copyOf(bytes.toByteArray(), bytes.size() - (finished ? 0 : 1024)));
  }

  private static void put(TarArchiveOutputStream out, TarArchiveEntry entry, byte[] content)
      throws IOException {
    entry.setSize(content.length);
    out.putArchiveEntry(entry);
    out.write(content);
    out.closeArchiveEntry();
  }

  @Test
  void aTarNeedsNoZerosAtItsEnd() throws IOException {
    Path tar = tar("t.jar", Application.LIBRARY, false);

    assertThat(Application.rewrite(tar, folder.resolve("out.tar")).movedLiterals()).isEqualTo(1);
  }

  @Test
  @Slow
  void theNamesOfATarHaveLimits() throws IOException {
    Path tar = tar("n".repeat(65_536), new byte[0], true);
    Runnable run = () -> Rodata.analyze(List.of(tar), Options.defaults());
    Edits.assertRefused(folder, run, "a name has more characters, past the limit of 65535");

    byte[] longest = Files.readAllBytes(tar("n".repeat(65_535), new byte[0], false));
    run.run();
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(tar))) {
      for (int i = 0; i < 1_100; i++) {
        out.write(longest);
      }
    }
    Edits.assertRefused(folder, run, "its names have more characters");
  }

  @ParameterizedTest
  @CsvSource({"tmp, 1777", "lib, 2775", "tmp/helper, 4755", "lib/t.jar, 2644"})
  @DisabledOnOs(OS.WINDOWS)
  void specialModesStayAndTheirLossIsSeen(String name, String octal) throws IOException {
    Path app =
        Jars.unpack(
            folder.resolve("app"),
            Map.of("lib/t.jar", Application.LIBRARY, "tmp/helper", new byte[1]));
    int mode = Integer.parseInt(octal, 8);
    Files.setAttribute(app.resolve(name), "unix:mode", mode);
    Path out = folder.resolve("out");

    for (Path output : List.of(out, out, app)) {
      Application.rewrite(app, output);
      assertThat(Modes.of(output.resolve(name)) & 07777).isEqualTo(mode);
      Files.setAttribute(out.resolve(name), "unix:mode", mode & 0777);
      assertThat(Rodata.verify(app, out).problems())
          .singleElement()
          .asString()
          .contains(name, "its mode");
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkToTheFolderItselfStaysAndAPipeIsNamed() throws IOException {
    Path app = Jars.unpack(folder.resolve("app"), Map.of("t.jar", Application.LIBRARY));
    Files.createSymbolicLink(app.resolve("self"), Path.of("."));
    Run.of("mkfifo", app.resolve("pipe")).succeeded();

    Report report = Application.rewrite(app, folder.resolve("out"));

    assertThat(report.summary()).contains("in 1 of 1 archive", "pipe is a pipe");
    assertThat(Files.readSymbolicLink(folder.resolve("out/self"))).hasToString(".");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void inputsDoNotStayOpenAndMayNotChangeBeforeTheyAreWritten() throws IOException {
    Map<Path, Path> outputs = new LinkedHashMap<>();
    for (int i = 0; i < 60; i++) {
      outputs.put(
          Files.write(folder.resolve(i + ".jar"), Application.MAIN),
          folder.resolve("out/" + i + ".jar"));
    }
    List<Integer> open = new ArrayList<>();
    Progress counting =
        (archive, done, total) -> open.add(Path.of("/proc/self/fd").toFile().list().length);

    Rodata.rewrite(outputs, Options.builder().progress(counting).build());

    assertThat(open.get(59) - open.get(0)).isLessThan(30);
    Progress meddling =
        (archive, done, total) -> folder.resolve("0.jar").toFile().setLastModified(0);
    assertThatThrownBy(() -> Rodata.rewrite(outputs, Options.builder().progress(meddling).build()))
        .hasMessageContaining("0.jar: it changed during the run");
  }
}
