package io.github.rodata.emitter.internal.archive;

import static io.github.rodata.emitter.internal.archive.Application.LIBRARY;
import static io.github.rodata.emitter.internal.archive.Application.MAIN;
import static io.github.rodata.emitter.internal.archive.Application.assertRewritten;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Run;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tars are made and read back by Commons Compress and GNU tar, which share no code with rodata. */
class TarTest {
  private static final String LONG = "app/" + "très-long/".repeat(30) + "t.jar";

  @TempDir Path folder;

  /** Returns a tar that ends in a jar, and so could pass for a zip. */
  private static byte[] tar(int longNames, int scriptMode) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream out = new TarArchiveOutputStream(bytes, 10_240, "UTF-8")) {
      out.setLongFileMode(longNames);
      put(out, new TarArchiveEntry("app/"), new byte[0]);
      TarArchiveEntry script = new TarArchiveEntry("app/run");
      script.setMode(scriptMode);
      put(out, script, Zip.bytes("#!/bin/sh"));
      put(out, new TarArchiveEntry(LONG), LIBRARY);
      TarArchiveEntry link = new TarArchiveEntry("app/link.jar", TarConstants.LF_SYMLINK);
      link.setLinkName(LONG);
      put(out, link, new byte[0]);
      put(out, new TarArchiveEntry("app/app.jar"), MAIN);
    }
    return bytes.toByteArray();
  }

  private static byte[] tar() throws IOException {
    return tar(TarArchiveOutputStream.LONGFILE_POSIX, 0755);
  }

  private static void put(TarArchiveOutputStream out, TarArchiveEntry entry, byte[] content)
      throws IOException {
    entry.setSize(content.length);
    entry.setModTime(1_580_000_000_000L);
    entry.setNames("owner", "group");
    out.putArchiveEntry(entry);
    out.write(content);
    out.closeArchiveEntry();
  }

  /** Returns each entry's content under a line that has its header. */
  private static Map<String, byte[]> read(byte[] tar) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (var in = new TarArchiveInputStream(new ByteArrayInputStream(tar), "UTF-8")) {
      for (TarArchiveEntry e = in.getNextEntry(); e != null; e = in.getNextEntry()) {
        assertThat(e.isCheckSumOK()).isTrue();
        List<?> header =
            List.of(e.getName(), e.getMode(), e.getUserName(), e.getModTime(), e.getLinkName());
        entries.put(header.toString(), in.readAllBytes());
      }
    }
    return entries;
  }

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  private byte[] rewrite(byte[] input) throws IOException {
    Application.rewrite(Files.write(folder.resolve("in"), input), folder.resolve("out"));
    return Files.readAllBytes(folder.resolve("out"));
  }

  @ParameterizedTest
  @ValueSource(ints = {TarArchiveOutputStream.LONGFILE_GNU, TarArchiveOutputStream.LONGFILE_POSIX})
  @Tag("C5")
  void onlyTheJarThatGainsChanges(int longNames) throws IOException {
    byte[] before = tar(longNames, 0755);

    byte[] after = rewrite(before);

    assertThat(read(after).keySet()).containsExactlyElementsOf(read(before).keySet());
    assertRewritten(List.copyOf(read(after).values()).get(2));
    assertThat(List.copyOf(read(after).values()).get(4)).isEqualTo(MAIN);
    int jarHeader = Zip.find(before, "PK\3\4") - 512;
    assertThat(Arrays.mismatch(before, after)).isBetween(jarHeader + 124, jarHeader + 135);
    assertThat(after.length % 10_240).isZero();
    assertThat(rewrite(before)).isEqualTo(after);
  }

  @Test
  void gzipKeepsItsNameItsTimeAndWhatFollowsIt() throws IOException {
    byte[] tar = tar();
    byte[] header = {0x1F, (byte) 0x8B, 8, 8, 1, 2, 3, 4, 0, 3, 'a', '.', 't', 'a', 'r', 0};
    byte[] first = gzip(Arrays.copyOf(tar, 1_000));
    byte[] second = gzip(Arrays.copyOfRange(tar, 1_000, tar.length));
    byte[] trailer = Zip.bytes("trailer");

    byte[] after =
        rewrite(Zip.join(header, Arrays.copyOfRange(first, 10, first.length), second, trailer));

    assertThat(after).startsWith(header).endsWith(trailer);
    assertThat(new GZIPInputStream(new ByteArrayInputStream(after))).hasBinaryContent(rewrite(tar));
  }

  @Test
  void aTarWithNothingToMoveIsCopied() throws IOException {
    byte[] done = gzip(rewrite(tar()));

    assertThat(rewrite(done)).isEqualTo(done);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-Hv7", "-Hustar", "-Hgnu -S", "-Hposix -S", "-Hposix --pax-option=size:="})
  void gnuTarUnpacksWhatItPacked(String flags) throws IOException {
    assumeTrue(Run.of("tar", "--version").out().contains("GNU"));
    Path app = Jars.unpack(folder.resolve("app"), Map.of("a.jar", LIBRARY));
    Files.createLink(app.resolve("hard.jar"), app.resolve("a.jar"));
    try (FileChannel holes =
        FileChannel.open(
            app.resolve("holes"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      for (int i = 1; i < 9; i++) {
        holes.write(ByteBuffer.wrap(Zip.noise(i)), i << 16);
      }
    }
    List<Object> pack = new ArrayList<>(List.of("tar", "-czf", folder.resolve("in"), "-C", app));
    pack.addAll(List.of(flags.replace("size:=", "size:=" + LIBRARY.length).split(" ")));
    pack.addAll(flags.contains("size") ? List.of("a.jar") : List.of("holes", "a.jar", "hard.jar"));
    Run.of(pack.toArray()).succeeded();

    Application.rewrite(folder.resolve("in"), folder.resolve("out"));

    Run.of("tar", "-xzf", folder.resolve("out"), "-C", folder).succeeded();
    assertRewritten(Files.readAllBytes(folder.resolve("a.jar")));
    if (!flags.contains("size")) {
      assertThat(folder.resolve("hard.jar")).hasSameBinaryContentAs(folder.resolve("a.jar"));
      assertThat(folder.resolve("holes")).hasSameBinaryContentAs(app.resolve("holes"));
    }
  }

  @Test
  @Tag("C7")
  void verifySeesAChangedModeWrappingOrTail() throws IOException {
    Path in = Files.write(folder.resolve("in"), tar());
    Map<String, byte[]> damaged =
        Map.of(
            "app/run: it differs in its mode", tar(TarArchiveOutputStream.LONGFILE_POSIX, 0644),
            "its gzip header", gzip(tar()),
            "what follows its last entry", Zip.join(tar(), Zip.bytes("more")),
            "its entries, or their order", Arrays.copyOfRange(tar(), 512, tar().length));

    for (Map.Entry<String, byte[]> damage : damaged.entrySet()) {
      Path out = Files.write(folder.resolve("out"), damage.getValue());
      assertThat(Rodata.verify(in, out).problems())
          .singleElement()
          .asString()
          .contains(damage.getKey());
    }
  }

  @Test
  void badInputAndAMisleadingNameAreRefused() throws IOException {
    byte[] badHeader = tar();
    badHeader[512]++;
    byte[] badCrc = gzip(tar());
    badCrc[badCrc.length - 5]++;
    Map<String, byte[]> inputs =
        Map.of(
            "corrupt: it is truncated", Arrays.copyOf(tar(), 1_500),
            "it is truncated", Arrays.copyOf(badCrc, 300),
            "header at byte 512", badHeader,
            "its CRC", badCrc,
            "not a tar.", gzip(LIBRARY),
            "not a tar.gz", tar());

    for (Map.Entry<String, byte[]> input : inputs.entrySet()) {
      Path in = Files.write(folder.resolve("in"), input.getValue());
      Path out = folder.resolve("out.tar.gz");
      Edits.assertRefused(
          folder, () -> Rodata.rewrite(in, out, Options.defaults()), input.getKey());
    }
  }

  @Test
  void aDamagedTarIsRefusedOrRewrittenButNeverACrash() throws IOException {
    Random random = new Random(15);
    byte[] whole = tar();
    int refused = 0;
    for (int round = 0; round < 60; round++) {
      byte[] tar = whole.clone();
      int block = random.nextInt(Zip.find(whole, "PK\3\4") / 512) * 512;
      tar[block + random.nextInt(160)] = (byte) random.nextInt();
      if (tar[block + 257] == 'u') {
        Arrays.fill(tar, block + 148, block + 156, (byte) ' ');
        int sum = IntStream.range(block, block + 512).map(at -> tar[at] & 0xFF).sum();
        System.arraycopy(Zip.bytes("%06o\0".formatted(sum)), 0, tar, block + 148, 7);
      }
      try {
        rewrite(tar);
      } catch (RodataException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 59);
  }

  /** Returns a header of no data, whatever its size field says. */
  private static byte[] header(String name, char type, String size) {
    byte[] block = new byte[512];
    TarArchiveEntry entry = new TarArchiveEntry(name, (byte) type);
    entry.setLinkName("a.jar");
    entry.writeEntryHeader(block);
    System.arraycopy(Arrays.copyOf(Zip.bytes(size), 12), 0, block, 124, 12);
    Arrays.fill(block, 148, 156, (byte) ' ');
    int sum = IntStream.range(0, 512).map(at -> block[at] & 0xFF).sum();
    System.arraycopy(Zip.bytes("%06o\0".formatted(sum)), 0, block, 148, 7);
    return block;
  }

  private static byte[] jar(String sizeFormat) {
    return Zip.join(
        header("a.jar", '0', sizeFormat.formatted(LIBRARY.length)),
        Arrays.copyOf(LIBRARY, LIBRARY.length + Math.floorMod(-LIBRARY.length, 512)));
  }

  @Test
  void oddTarsThatGnuTarUnpacksAreRewritten() throws IOException {
    assumeTrue(Run.of("tar", "--version").out().contains("GNU"));
    byte[] jar = jar("%o");
    List<byte[]> tars =
        List.of(
            Zip.join(header("link", '2', "5"), jar),
            Zip.join(header("pipe", '6', "5"), jar),
            Zip.join(header("folder/", '0', "5"), jar),
            Zip.join(jar, header("hard", '1', "junk")),
            Zip.join(
                header("pax", 'x', "17"), Arrays.copyOf(Zip.bytes(" 15 path=a.jar\n"), 512), jar),
            Zip.join(jar, new byte[100]),
            jar("\0%o"),
            jar("%o junk"));

    for (byte[] tar : tars) {
      rewrite(tar);

      Path unpacked = Files.createTempDirectory(folder, "");
      for (String file : List.of("in", "out")) {
        Run.of("tar", "-xf", folder.resolve(file), "-C", unpacked).succeeded();
      }
      assertRewritten(Files.readAllBytes(unpacked.resolve("a.jar")));
    }
  }
}
