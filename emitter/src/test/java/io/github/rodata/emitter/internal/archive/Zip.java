package io.github.rodata.emitter.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Builds odd zips with Commons Compress, which shares no code with the reader under test. */
final class Zip {
  private final List<Map.Entry<ZipArchiveEntry, byte[]>> entries = new ArrayList<>();
  private String comment = "";
  private byte[] preamble = new byte[0];
  private Zip64Mode zip64 = Zip64Mode.AsNeeded;

  static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  static byte[] noise(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return bytes;
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(joined::writeBytes);
    return joined.toByteArray();
  }

  /** Returns the first place of a text, whose characters are bytes. */
  static int find(byte[] zip, String text) {
    int at = new String(zip, ISO_8859_1).indexOf(text);
    assertThat(at).isNotNegative();
    return at;
  }

  /** Returns the place of an entry's central record. */
  static int record(byte[] zip, String name) {
    return new String(zip, ISO_8859_1).lastIndexOf(name) - 46;
  }

  /** Returns the entries with their modes, which the JDK does not show. */
  static List<ZipArchiveEntry> list(Path jar) throws IOException {
    try (var zip = org.apache.commons.compress.archivers.zip.ZipFile.builder().setPath(jar).get()) {
      return Collections.list(zip.getEntries());
    }
  }

  /** Returns the files by their local headers, with the JDK's checks of sizes and CRCs. */
  static Map<String, byte[]> stream(byte[] zip) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        if (!entry.isDirectory()) {
          files.put(entry.getName(), in.readAllBytes());
        }
      }
    }
    return files;
  }

  Zip file(String name, String text) {
    return file(name, bytes(text));
  }

  Zip file(String name, byte[] content) {
    ZipArchiveEntry entry = new ZipArchiveEntry(name);
    entry.setMethod(ZipEntry.DEFLATED);
    entry.setTime(1_580_000_000_000L);
    CRC32 crc = new CRC32();
    crc.update(content);
    entry.setCrc(crc.getValue());
    entry.setSize(content.length);
    entries.add(Map.entry(entry, content));
    return this;
  }

  Zip files(Map<String, byte[]> files) {
    files.forEach(this::file);
    return this;
  }

  Zip folder(String name) {
    return file(name, "").stored().with(entry -> entry.setUnixMode(040750));
  }

  /** Changes the last entry. */
  Zip with(Consumer<ZipArchiveEntry> change) {
    change.accept(entries.get(entries.size() - 1).getKey());
    return this;
  }

  Zip stored() {
    return with(entry -> entry.setMethod(ZipEntry.STORED));
  }

  Zip signed() {
    return file("META-INF/KEY.SF", "Signature-Version: 1.0").file("META-INF/KEY.RSA", "block");
  }

  Zip comment(String text) {
    comment = text;
    return this;
  }

  /** Puts bytes in front, and counts the offsets from their start. */
  Zip preamble(byte[] script) {
    preamble = script;
    return this;
  }

  Zip zip64(Zip64Mode mode) {
    zip64 = mode;
    return this;
  }

  /** Deflated entries get descriptors, except zip64 ones, which ZipInputStream 17 misreads. */
  byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SeekableInMemoryByteChannel file = new SeekableInMemoryByteChannel();
    boolean streamed = zip64 == Zip64Mode.AsNeeded;
    try (ZipArchiveOutputStream out =
        streamed ? new ZipArchiveOutputStream(bytes) : new ZipArchiveOutputStream(file)) {
      out.setUseZip64(zip64);
      out.setComment(comment);
      out.writePreamble(preamble);
      for (Map.Entry<ZipArchiveEntry, byte[]> entry : entries) {
        out.putArchiveEntry(entry.getKey());
        out.write(entry.getValue());
        out.closeArchiveEntry();
      }
      out.finish();
      return streamed ? bytes.toByteArray() : Arrays.copyOf(file.array(), (int) file.size());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path write(Path jar) throws IOException {
    return Files.write(jar, toBytes());
  }
}
