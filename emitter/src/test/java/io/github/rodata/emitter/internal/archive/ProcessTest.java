package io.github.rodata.emitter.internal.archive;

import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.put64;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.InputLimits;
import io.github.rodata.emitter.internal.archive.entry.Payload;
import io.github.rodata.emitter.internal.archive.entry.Spool;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Run;
import io.github.rodata.testing.Slow;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real engine in a JVM of its own: with a small heap, a full disk, another locale, killed. */
@Slow
class ProcessTest {
  @TempDir Path folder;
  private Path jar;

  @BeforeEach
  void name() {
    jar = folder.resolve("app.jar");
  }

  private void assertRefused(List<String> command, String... words) throws IOException {
    byte[] before = Files.readAllBytes(jar);
    Run run = Run.of(new ProcessBuilder(command));

    assertThat(run.err()).contains(words);
    assertThat(run.exit()).isEqualTo(3);
    assertThat(folder.toFile().list()).containsExactly("app.jar");
    assertThat(jar).hasBinaryContent(before);
  }

  private List<String> toNewFolder() {
    return Child.command(jar, folder.resolve("new/out.jar"));
  }

  /** Returns a jar of entries that each hold so many zeros, which are compressed only once. */
  private static byte[] bomb(int entries, int size, String suffix) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Spool spool = new Spool();
        ZipArchiveOutputStream out = new ZipArchiveOutputStream(bytes)) {
      Payload zeros = Payload.of(new byte[size], true, spool);
      byte[] data = zeros.data().read(0, (int) zeros.data().size());
      for (int i = 0; i < entries; i++) {
        ZipArchiveEntry entry = new ZipArchiveEntry("Z" + i + suffix);
        entry.setMethod(ZipEntry.DEFLATED);
        entry.setSize(size);
        entry.setCompressedSize(data.length);
        entry.setCrc(zeros.crc());
        out.addRawArchiveEntry(entry, new ByteArrayInputStream(data));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void aClassPastTheLimitIsRefused() throws IOException {
    try (Container atLimit =
        Archives.open(Files.write(jar, bomb(1, InputLimits.CLASS_BYTES, ".class")))) {
      assertThat(atLimit.read(atLimit.entries().get(0)).length).isEqualTo(InputLimits.CLASS_BYTES);
    }
    Files.write(jar, bomb(1, InputLimits.CLASS_BYTES + 1, ".class"));

    assertRefused(toNewFolder(), "app.jar!Z0.class: ", "limit of " + InputLimits.CLASS_BYTES);
  }

  @Test
  void aBombIsRefusedBeforeItIsInflated() throws IOException {
    Files.write(jar, bomb(400, 1 << 22, ".bin"));

    assertRefused(toNewFolder(), "app.jar!Z", "expands to");
  }

  @Test
  void librariesShareTheLimitOfTheirJarAndCountOnce() throws IOException {
    byte[] library = bomb(160, 1 << 22, ".bin");
    new Zip().file("WEB-INF/lib/a.jar", library).file("WEB-INF/lib/b.jar", library).write(jar);

    try (Container war = Archives.open(jar)) {
      war.openLibrary(war.entries().get(0)).close();
      war.openLibrary(war.entries().get(0)).close();
      assertThatThrownBy(() -> war.openLibrary(war.entries().get(1)))
          .hasMessageContainingAll("app.jar!WEB-INF/lib/b.jar!Z", "expands to");
    }
  }

  @Test
  void tooManyEntriesAreRefusedByTheirCount() throws IOException {
    byte[] zip = new Zip().zip64(Zip64Mode.Always).file("A", "a").toBytes();
    put64(zip, Zip.find(zip, "PK\6\6") + 32, InputLimits.ENTRIES + 1);
    Files.write(jar, zip);

    assertThatThrownBy(() -> Archives.open(jar)).hasMessageContaining("1000001 entries");
  }

  @Test
  void aResourceLargerThanTheHeapIsNoObstacle() throws Exception {
    new Zip().files(Program.CLASSES).file("model.bin", new byte[80 << 20]).write(jar);
    Child.rewrite(jar, jar, "-Xmx48m").succeeded();

    assertRewritten(jar);
  }

  private static void assertRewritten(Path path) throws Exception {
    try (Container container = Archives.open(path)) {
      assertThat(container.entries()).anyMatch(entry -> entry.name().startsWith("p/$Rodata$"));
    }
    Program.assertRuns(path);
  }

  @Tag("G8")
  @Test
  @EnabledOnOs(OS.LINUX)
  void aDiskThatFillsLeavesTheInputWholeAndNoOutput() throws IOException {
    new Zip().files(Program.CLASSES).file("data", Zip.noise(1 << 20)).write(jar);
    for (List<String> rewrite : List.of(toNewFolder(), Child.command(jar, jar))) {
      // A limit on file size fails a write halfway, as a full disk does, and needs no privilege.
      List<String> command =
          new ArrayList<>(List.of("sh", "-c", "ulimit -f 200; exec \"$@\"", "sh"));
      command.addAll(rewrite);

      assertRefused(command, ".jar: cannot write: ", "has room");
    }
  }

  @Tag("G6")
  @Test
  void timeZoneLocaleAndCoresDoNotShowAndASecondRunChangesNothing() throws Exception {
    Zip zip = new Zip().folder("p/").files(Program.CLASSES).file("İı é.txt", "text");
    byte[] library = zip.toBytes();
    zip.file("BOOT-INF/lib/LIB.JAR", library).stored().write(jar);
    Path here = folder.resolve("here.jar");
    Path there = folder.resolve("there.jar");
    Rodata.rewrite(jar, here, Program.OPTIONS);
    for (String flags :
        List.of(
            "-Duser.timezone=Pacific/Kiritimati -Duser.language=tr -XX:ActiveProcessorCount=1",
            "-Duser.timezone=America/St_Johns -Duser.language=ar -XX:ActiveProcessorCount=8")) {
      Child.rewrite(jar, there, (flags + " -Dfile.encoding=ISO-8859-1").split(" ")).succeeded();
      assertThat(there).hasSameBinaryContentAs(here);
    }
    Rodata.rewrite(there, there, Program.OPTIONS);

    assertThat(there).hasSameBinaryContentAs(here);
    assertRewritten(here);
  }

  /** Rewrites in place, and ends the process once {@code watched} gets a file with a prefix. */
  private static void stop(Path path, Path watched, String prefix, Consumer<Process> signal)
      throws Exception {
    Process process = new ProcessBuilder(Child.command(path, path)).start();
    try {
      while (!holds(watched, prefix) && !process.waitFor(1, TimeUnit.MILLISECONDS)) {
        Thread.onSpinWait();
      }
      signal.accept(process);
      process.waitFor();
    } finally {
      process.destroyForcibly();
    }
  }

  private static boolean holds(Path folder, String prefix) {
    return Arrays.stream(folder.toFile().list()).anyMatch(name -> name.startsWith(prefix));
  }

  @Tag("G8")
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aJarThatIsKilledInPlaceIsTheOldOneOrTheNewOne() throws Exception {
    byte[] old =
        new Zip().files(Program.CLASSES).file("big", new byte[32 << 20]).stored().toBytes();
    Rodata.rewrite(Files.write(jar, old), jar, Program.OPTIONS);
    List<Integer> whole = List.of(Arrays.hashCode(old), Arrays.hashCode(Files.readAllBytes(jar)));

    stop(Files.write(jar, old), folder, ".rodata-", Process::destroyForcibly);
    assertThat(Arrays.hashCode(Files.readAllBytes(jar))).isIn(whole);

    Rodata.rewrite(Files.write(jar, old), jar, Program.OPTIONS);
    assertThat(folder.toFile().list()).as("after the next run").containsExactly("app.jar");

    stop(Files.write(jar, old), folder, ".rodata-", Process::destroy);
    assertThat(Arrays.hashCode(Files.readAllBytes(jar))).isIn(whole);
    assertThat(folder.toFile().list()).as("after SIGTERM").containsExactly("app.jar");
  }

  @Tag("G8")
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aDirectoryThatIsKilledInPlaceStillRunsAndTheNextRunCompletesIt() throws Exception {
    Path classes = Jars.unpack(folder.resolve("classes"), Program.CLASSES);
    Path expected = folder.resolve("expected");
    Rodata.rewrite(classes, expected, Program.OPTIONS);

    stop(classes, classes, ".rodata-", Process::destroyForcibly);
    Program.assertRuns(classes);

    Rodata.rewrite(classes, classes, Program.OPTIONS);
    assertThat(Edits.snapshot(classes.resolve("p")))
        .isEqualTo(Edits.snapshot(expected.resolve("p")));
  }
}
