package io.github.rodata.emitter.internal.archive;

import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.u16;
import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.u32;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Spool;
import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.archive.zip.ZipHeader;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a rewritten jar keeps, as the JDK and Commons Compress read it. */
class ZipTest {
  private static final byte[] SCRIPT = Zip.bytes("#!/bin/sh\nexec java -jar \"$0\" \"$@\"\n");

  @TempDir Path folder;
  private Path jar;

  @BeforeEach
  void name() {
    jar = folder.resolve("my app.JAR");
  }

  @ParameterizedTest
  @EnumSource(names = {"AsNeeded", "Always", "AlwaysWithCompatibility"})
  void agreesWithTheJdkOnRandomArchivesAndEdits(Zip64Mode mode) throws IOException {
    assumeTrue(
        mode != Zip64Mode.Always || Runtime.version().feature() == 17,
        "later JDKs refuse the zip64 fields that this mode writes");
    Random random = new Random(mode.ordinal());
    for (int round = 0; round < 15; round++) {
      Zip zip = new Zip().zip64(mode);
      for (int i = random.nextInt(12); i >= 0; i--) {
        int size = random.nextInt(1 << random.nextInt(20));
        zip.file("pé " + i % 3 + "/文" + i, random.nextBoolean() ? Zip.noise(size) : new byte[size]);
        zip.with(entry -> entry.setMethod(random.nextInt(2) * ZipEntry.DEFLATED));
      }
      Map<String, byte[]> expected = Jars.read(zip.write(jar));
      Editor editor =
          (container, changes, frozen) -> {
            for (Entry entry : container.entries()) {
              assertThat(container.read(entry)).isEqualTo(expected.get(entry.name()));
              assertThat(container.stream(entry)).hasBinaryContent(expected.get(entry.name()));
              byte[] content = Zip.noise(random.nextInt(1 << random.nextInt(18)));
              switch (random.nextInt(5)) {
                case 0 -> {
                  changes.remove(entry);
                  expected.remove(entry.name());
                }
                case 1 -> {
                  changes.replace(entry, content);
                  expected.put(entry.name(), content);
                }
                case 2 -> {
                  changes.add(entry.name() + "é", content, entry);
                  expected.put(entry.name() + "é", content);
                }
                default -> {}
              }
            }
          };
      assertThat(Edits.contents(Edits.rewrite(jar, editor))).isEqualTo(Edits.text(expected));
    }
  }

  @Tag("G5")
  @Test
  void keepsOrderTimeModeMethodCommentsAndExtraFields() throws IOException {
    Zip zip = new Zip().comment("built on a Tuesday");
    for (String name : List.of("z/Kept", "p/A", "a/Kept", "b/B")) {
      zip.file(name, name.endsWith("Kept") ? "kept" : "old")
          .with(entry -> entry.setMethod(name.equals("b/B") ? ZipEntry.STORED : ZipEntry.DEFLATED))
          .with(entry -> entry.setUnixMode(0100600 + name.charAt(0) % 8))
          .with(entry -> entry.setComment("about " + name))
          .with(entry -> entry.setExtra(new byte[] {0x77, 0x77, 2, 0, 1, 2}))
          .with(
              entry ->
                  entry.setLastModifiedTime(FileTime.fromMillis(name.charAt(0) * 10_000_001_000L)));
    }
    List<ZipArchiveEntry> before = Zip.list(zip.write(jar));
    Path out = Edits.rewrite(jar, Edits.RENEW);
    List<ZipArchiveEntry> after = Zip.list(out);

    assertThat(after)
        .extracting(ZipEntry::getName)
        .containsExactly(
            "z/Kept", "p/A", "a/Kept", "b/B", "b/" + Edits.HOLDER, "p/" + Edits.HOLDER);
    for (int i = 0; i < before.size(); i++) {
      assertThat(traits(after.get(i))).isEqualTo(traits(before.get(i)));
      assertThat(after.get(i).getComment()).isEqualTo(before.get(i).getComment());
      assertThat(after.get(i).getLocalFileDataExtra())
          .isEqualTo(before.get(i).getLocalFileDataExtra());
      assertThat(after.get(i).getCentralDirectoryExtra())
          .isEqualTo(before.get(i).getCentralDirectoryExtra());
    }
    assertThat(traits(after.get(4))).isEqualTo(traits(before.get(3)));
    assertThat(traits(after.get(5))).isEqualTo(traits(before.get(1)));
    assertThat(after.get(5).getComment()).isEmpty();
    assertThat(Files.readString(out, ISO_8859_1)).endsWith("built on a Tuesday");
  }

  private static List<Object> traits(ZipArchiveEntry entry) {
    return List.of(entry.getLastModifiedTime(), entry.getUnixMode(), entry.getMethod());
  }

  @Tag("G5")
  @Test
  void copiesUntouchedEntriesWithTheirHeadersAndDescriptors() throws IOException {
    byte[] zip = new Zip().file("A", "old").file("B", Zip.noise(500)).file("C", "old").toBytes();
    List<ZipArchiveEntry> entries = Zip.list(Files.write(jar, zip));
    int from = (int) entries.get(1).getLocalHeaderOffset();
    int to = (int) entries.get(2).getLocalHeaderOffset();

    assertThat(Files.readAllBytes(Edits.rewrite(jar, Edits.RENEW)))
        .containsSequence(Arrays.copyOfRange(zip, from, to));
  }

  @Test
  void withoutChangesTheOutputIsTheInputAndInPlaceNothingIsWritten() throws IOException {
    byte[] zip = Zip.join(SCRIPT, new Zip().file("A", "kept").signed().toBytes(), new byte[9]);
    FileTime time = FileTime.fromMillis(86_400_000);
    Files.setLastModifiedTime(Files.write(jar, zip), time);
    Editor sameAgain =
        Edits.each(
            (entry, content, changes) -> {
              changes.replace(entry, content);
              changes.remove(entry);
              changes.add(entry.name(), content, entry);
            });

    assertThat(Edits.rewrite(jar, sameAgain)).hasBinaryContent(zip);
    assertThat(Edits.rewrite(jar, jar, true, sameAgain))
        .isEqualTo(new Written(zip.length, zip.length, false, false));
    assertThat(Files.getLastModifiedTime(jar)).isEqualTo(time);
  }

  @Test
  void addingANameThatExistsReplacesIt() throws IOException {
    new Zip().file("A", "a").file("B", "b").file("C", "c").write(jar);

    assertThat(Edits.contents(Edits.rewrite(jar, Edits.adding("B"))))
        .containsExactly(Map.entry("A", "a"), Map.entry("B", "blob"), Map.entry("C", "c"));
  }

  @Test
  void keepsDuplicatesApart() throws IOException {
    new Zip().file("A", "first").file("A", "old").file("B", "stale").file("B", "last").write(jar);

    try (Container out = Archives.open(Edits.rewrite(jar, Edits.RENEW))) {
      assertThat(out.entries())
          .map(entry -> entry.name() + "=" + new String(out.read(entry), UTF_8))
          .containsExactly("A=first", "A=new text", "B=last", Edits.HOLDER + "=holder");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"kkk", "rkk", "kkr", "xkx", "rrr", "xrk", "xxx"})
  void duplicatesThatShareTheirDataAreKeptReplacedOrRemovedOneByOne(String fates)
      throws IOException {
    new Zip().file("A", "k").file("A", "k").file("A", "k").file("B", "b").write(jar);
    assertThat(
            Zip.list(jar).subList(0, 3).stream()
                .map(ZipArchiveEntry::getLocalHeaderOffset)
                .distinct())
        .hasSize(1);
    Editor editor =
        Edits.each(
            (entry, content, changes) -> {
              char fate = (fates + "r").charAt(entry.index());
              if (fate == 'x') {
                changes.remove(entry);
              } else if (fate == 'r') {
                changes.replace(entry, Zip.bytes("r"));
              }
            });

    try (Container out = Archives.open(Edits.rewrite(jar, editor))) {
      assertThat(
              out.entries().stream()
                  .map(entry -> new String(out.read(entry), UTF_8))
                  .collect(Collectors.joining()))
          .isEqualTo(fates.replace("x", "") + "r");
    }
    assertThat(Edits.text(Jars.read(folder.resolve("out")))).containsEntry("B", "r");
  }

  @Test
  void keepsADirectoryWhoseOrderIsNotThatOfTheData() throws IOException {
    byte[] zip = new Zip().file("first", "old").file("other", "kept").toBytes();
    int first = Zip.record(zip, "first");
    int other = Zip.record(zip, "other");
    byte[] swapped = zip.clone();
    System.arraycopy(zip, first, swapped, other, other - first);
    System.arraycopy(zip, other, swapped, first, other - first);
    Path out = Edits.rewrite(Files.write(jar, swapped), Edits.RENEW);

    assertThat(Edits.text(Jars.read(out)).values()).containsExactly("kept", "new text", "holder");
    assertThat(Zip.stream(Files.readAllBytes(out)).keySet()).startsWith("first", "other");
  }

  @Test
  void listsNewFoldersOnlyWhereFoldersAreListed() throws IOException {
    Editor blob = Edits.adding("META-INF/rodata/0");
    new Zip().folder("META-INF/").folder("p/").file("p/A", "a").write(jar);
    List<ZipArchiveEntry> listed = Zip.list(Edits.rewrite(jar, blob));
    assertThat(listed)
        .extracting(ZipEntry::getName)
        .containsExactly("META-INF/", "p/", "p/A", "META-INF/rodata/", "META-INF/rodata/0");
    assertThat(listed.get(3).getUnixMode()).isEqualTo(040750);
    assertThat(listed.get(4).getMethod()).isEqualTo(ZipEntry.STORED);

    new Zip().file("p/A", "a").write(jar);
    assertThat(Zip.list(Edits.rewrite(jar, blob))).hasSize(2);
  }

  @Test
  void anEmptyArchiveIsAnArchive() throws IOException {
    assertThat(Edits.rewrite(new Zip().write(jar), Edits.RENEW)).hasSameBinaryContentAs(jar);
  }

  @Test
  void keepsBytesAfterTheEndRecord() throws IOException {
    Files.write(jar, Zip.join(new Zip().file("A", "old").toBytes(), Zip.bytes("trailer")));
    Path out = Edits.rewrite(jar, Edits.RENEW);

    assertThat(Edits.contents(out)).containsEntry("A", "new text");
    assertThat(Files.readString(out, ISO_8859_1)).endsWith("trailer");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void keepsALaunchScriptAndTheWayOffsetsCount(boolean absolute) throws IOException {
    Zip zip = new Zip().file("A", "old").file("B", "kept");
    Files.write(jar, absolute ? zip.preamble(SCRIPT).toBytes() : Zip.join(SCRIPT, zip.toBytes()));
    Path out = Edits.rewrite(jar, Edits.RENEW);
    byte[] bytes = Files.readAllBytes(out);

    assertThat(bytes).startsWith(SCRIPT);
    assertThat(u32(bytes, Zip.find(bytes, "PK\1\2") + 42)).isEqualTo(absolute ? SCRIPT.length : 0);
    assertThat(Edits.text(Jars.read(out)).values()).containsExactly("new text", "kept", "holder");
  }

  @Test
  void aJarWithALaunchScriptStillRunsAfterGrowingIntoZip64() throws IOException {
    String main =
        "public class M { public static void main(String[] a) { System.out.print(42); } }";
    Zip zip = new Zip().file("META-INF/MANIFEST.MF", "Main-Class: M\n").files(Javac.compile(main));
    for (int i = 2; i < 65_534; i++) {
      zip.file(Integer.toString(i), "").stored();
    }
    byte[] before = Zip.join(SCRIPT, zip.toBytes());
    assertThat(u16(before, before.length - 12)).isEqualTo(65_534);
    Editor grow =
        (container, changes, frozen) -> {
          for (String name : List.of("x", "y", "z")) {
            Edits.adding(name).edit(container, changes, frozen);
          }
        };
    Path out = Edits.rewrite(Files.write(jar, before), grow);

    try (ZipFile jdk = new ZipFile(out.toFile());
        Container ours = Archives.open(out)) {
      assertThat(jdk.size()).isEqualTo(65_537).isEqualTo(ours.entries().size());
      assertThat(jdk.getInputStream(jdk.getEntry("z"))).hasContent("blob");
    }
    for (Jdk jdk : Jdk.each()) {
      assertThat(jdk.java("-jar", out).succeeded()).isEqualTo("42");
    }
  }

  @Test
  void readsZip64BehindAScriptThatItsOffsetsIgnore() throws IOException {
    byte[] zip = new Zip().zip64(Zip64Mode.Always).file("A", "old").toBytes();
    Path out = Edits.rewrite(Files.write(jar, Zip.join(SCRIPT, zip)), Edits.RENEW);

    assertThat(Edits.text(Jars.read(out)).values()).containsExactly("new text", "holder");
  }

  @ParameterizedTest
  @ValueSource(longs = {0xFFFFFFFEL, 0xFFFFFFFFL, 5L << 30})
  void offsetsFromFourGigabytesOnMoveToAZip64Field(long offset) throws IOException {
    byte[] zip = new Zip().file("A", "old").toBytes();
    ZipHeader record =
        ZipHeader.central(Arrays.copyOfRange(zip, Zip.find(zip, "PK\1\2"), zip.length - 22));
    record.moveTo(offset);

    assertThat(u32(record.bytes(), 42)).isEqualTo(Math.min(offset, 0xFFFFFFFFL));
    assertThat(u16(record.bytes(), 30)).isEqualTo(offset < 0xFFFFFFFFL ? 0 : 12);
    assertThat(record.offset()).isEqualTo(offset);
    assertThat(record.size()).isEqualTo(3);
  }

  @Test
  void theOrderOfTheEditsDoesNotShow() throws IOException {
    Zip zip = new Zip();
    for (int i = 0; i < 12; i++) {
      long time = 1_500_000_000_000L + i * 60_000;
      zip.file("p/" + i, "old").with(entry -> entry.setTime(time));
      zip.with(entry -> entry.setMethod(time % 120_000 == 0 ? ZipEntry.STORED : ZipEntry.DEFLATED));
    }
    zip.write(jar);
    // Together these outgrow the memory of the spool, at another entry in each order.
    byte[] large = Zip.noise(Spool.MEMORY_BYTES / 10);
    Set<Integer> outputs = new HashSet<>();
    for (int seed = 0; seed < 3; seed++) {
      Random random = new Random(seed);
      Editor shuffled =
          (container, changes, frozen) -> {
            List<Entry> entries = new ArrayList<>(container.entries());
            Collections.shuffle(entries, random);
            for (Entry entry : entries) {
              changes.replace(entry, Arrays.copyOf(large, large.length - entry.index()));
              changes.add("p/H" + entry.index() % 3, Zip.bytes("holder"), entry);
            }
          };
      outputs.add(Arrays.hashCode(Files.readAllBytes(Edits.rewrite(jar, shuffled))));
    }
    assertThat(outputs).hasSize(1);
    assertThat(Jars.read(folder.resolve("out")).get("p/0")).isEqualTo(large);
  }
}
