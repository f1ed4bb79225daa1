package io.github.rodata.emitter.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.emitter.internal.archive.entry.Content;
import io.github.rodata.emitter.internal.archive.files.AtomicFile;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged jars, and outputs that cannot be written. */
class RefusalTest {
  @TempDir Path folder;

  private static byte[] sample() {
    return new Zip().file("p/First", "old").file("p/Second", "plain text").stored().toBytes();
  }

  private void assertRefused(byte[] zip, String... words) throws IOException {
    Path jar = Files.write(folder.resolve("app.jar"), zip);
    for (Path out : List.of(folder.resolve("new/folder/out.jar"), jar)) {
      Edits.assertRefused(folder, () -> Edits.rewrite(jar, out, false, Edits.RENEW), words);
    }
  }

  @Test
  void everyTruncationIsRefusedEvenWhereAStoredJarEnds() throws IOException {
    byte[] zip = new Zip().file("BOOT-INF/lib/a.jar", sample()).stored().toBytes();
    for (byte[] whole : List.of(zip, Zip.join(Zip.bytes("#!/bin/sh\n"), zip))) {
      for (int length = 0; length < whole.length; length++) {
        Path jar = Files.write(folder.resolve("app.jar"), Arrays.copyOf(whole, length));
        assertThatThrownBy(() -> Archives.open(jar))
            .isInstanceOf(RodataException.class)
            .hasMessageContainingAll("app.jar: ", "truncated");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "p/First,   8,  1, encrypted",
    "p/First,  10, 12, method 12",
    "p/First,  16,  0, CRC",
    "p/First,  20,  1, ends too soon",
    "p/First,  20, 99, overlaps",
    "p/First,  24,  2, longer than",
    "p/First,  24,  4, shorter than",
    "p/First,  27, 99, sizes are impossible",
    "p/First,  45, 99, outside the archive",
    "p/First,  42,  1, local header",
    "p/Second, 16,  0, CRC",
    "p/Second, 24,  1, sizes are impossible"
  })
  void aDamagedRecordIsNamed(String name, int field, byte value, String cause) throws IOException {
    byte[] zip = sample();
    zip[Zip.record(zip, name) + field] = value;

    assertRefused(zip, "app.jar!" + name + ": ", cause);
  }

  @Test
  void damagedDataIsNamed() throws IOException {
    byte[] zip = sample();
    zip[Zip.find(zip, "p/First") + "p/First".length()] = -1;

    assertRefused(zip, "app.jar!p/First: ", "compressed data is damaged");
  }

  @ParameterizedTest
  @CsvSource({"4, split archive", "10, lists 2 entries and counts 3"})
  void anEndRecordThatDoesNotFitIsRefused(int field, String cause) throws IOException {
    byte[] zip = sample();
    zip[zip.length - 22 + field] = 3;

    assertRefused(zip, "app.jar: ", cause);
  }

  @ParameterizedTest
  @ValueSource(ints = {ZipEntry.STORED, ZipEntry.DEFLATED})
  void aLibraryIsCheckedInsideAndOut(int method) throws IOException {
    String name = "BOOT-INF/lib/a.jar";
    byte[] zip = new Zip().file(name, sample()).with(entry -> entry.setMethod(method)).toBytes();
    zip[Zip.record(zip, name) + 16]++;
    assertRefused(zip, "app.jar!" + name + ": ", "CRC");

    byte[] library = sample();
    library[Zip.find(library, "plain text")]++;
    zip = new Zip().file(name, library).with(entry -> entry.setMethod(method)).toBytes();
    assertRefused(zip, "app.jar!" + name + "!p/Second: ", "CRC");
  }

  @Test
  void aNameCannotControlTheTerminal() throws IOException {
    byte[] zip = new Zip().file("a\n\033[2J", "text").stored().toBytes();
    zip[Zip.find(zip, "text")]++;

    assertRefused(zip, "app.jar!a\\n\\u001b[2J: ");
  }

  @Test
  void aMissingInputIsNamed() throws IOException {
    Path jar = folder.resolve("absent.jar");

    Edits.assertRefused(folder, () -> Edits.rewrite(jar, Edits.NONE), jar + ": ", "no such file");
  }

  @ParameterizedTest
  @CsvSource({"folder, is a directory", "folder/file/a/out.jar, file is not a directory"})
  void anOutputThatCannotBeIsNamed(String name, String cause) throws IOException {
    Path jar = Files.write(Edits.tree(folder, "folder/file", "").resolve("app.jar"), sample());
    Path out = folder.resolve(name);

    Edits.assertRefused(
        folder, () -> Edits.rewrite(jar, out, false, Edits.RENEW), out + ": ", cause);
  }

  @Test
  void aReadOnlyOutputIsNotReplaced() throws IOException {
    Path jar = Files.write(folder.resolve("app.jar"), sample());
    assumeTrue(jar.toFile().setReadOnly() && !Files.isWritable(jar), "root may write anything");

    Edits.assertRefused(
        folder, () -> Edits.rewrite(jar, jar, false, Edits.RENEW), "permission denied");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aReadOnlyFileInAFolderIsReplacedOnlyAsTheCopyOfOne(boolean packed) throws IOException {
    Path app = folder.resolve("app");
    Path out = folder.resolve("out");
    Jars.unpack(app, Javac.compile("class A { Object o = \"a text that moves\"; }"));
    Path file = app.resolve("A.class");
    if (packed) {
      Path jar = Jars.write(app.resolve("a.jar"), Map.of("A.class", Files.readAllBytes(file)));
      Files.delete(file);
      file = jar;
    }
    Options moves = Options.builder().threshold(Threshold.of(5)).build();
    assumeTrue(file.toFile().setReadOnly() && !Files.isWritable(file), "root may write anything");

    for (Path named : List.of(app, file)) {
      Edits.assertRefused(folder, () -> Rodata.rewrite(named, named, moves), "permission denied");
      assertThat(Rodata.rewrite(named, named, Options.defaults()).changed()).isFalse();
    }
    Rodata.rewrite(app, out, moves);
    assertThat(Rodata.rewrite(app, out, moves).changed()).isTrue();
    assertThat(file.toFile().setWritable(true)).isTrue();
    Edits.assertRefused(folder, () -> Rodata.rewrite(app, out, moves), "permission denied");
  }

  @Test
  void aWriteThatFailsHalfwayLeavesNothing() throws IOException {
    Path old = Edits.tree(folder, "old.jar", "whole").resolve("old.jar");
    Content failing =
        out -> {
          out.write(ByteBuffer.allocate(1000));
          throw new IOException("No space left on device");
        };
    for (Path out : List.of(old, folder.resolve("new/folder/out.jar"))) {
      assertThatThrownBy(() -> AtomicFile.write(out, failing, old, () -> {}))
          .hasMessage("No space left on device");
      assertThat(Edits.snapshot(folder)).isEqualTo(Map.of("old.jar", "whole"));
    }
  }

  @Test
  void anInterruptIsReportedAsOne() throws IOException {
    Path jar = Files.write(folder.resolve("app.jar"), sample());
    Editor interrupted =
        (container, changes, frozen) -> {
          Edits.RENEW.edit(container, changes, frozen);
          Thread.currentThread().interrupt();
        };
    Runnable run =
        () -> {
          try {
            Edits.rewrite(jar, jar, false, interrupted);
          } finally {
            assertThat(Thread.interrupted()).isTrue();
          }
        };

    Edits.assertRefused(folder, run, "app.jar", "interrupted");
  }
}
