package io.github.rodata.emitter.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.archive.files.AtomicFile;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs links and POSIX modes")
class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void makesFoldersAndKeepsTheModeOfWhatItReplaces() throws IOException {
    Path file = folder.resolve("a/b/report.txt");
    AtomicFile.writeReport(file, Zip.bytes("a longer text"), List.of());
    AtomicFile.writeReport(Edits.chmod(file, "rw-------"), Zip.bytes("text"), List.of());

    assertThat(Edits.snapshot(folder)).isEqualTo(Map.of("a/b/report.txt", "text"));
    assertThat(Edits.mode(file)).isEqualTo("rw-------");
  }

  @Test
  void writesThroughALinkThatLeadsNowhereYet() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("a/file"));
    AtomicFile.writeReport(link, Zip.bytes("text"), List.of());

    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("a/file")).hasContent("text");
  }

  @ParameterizedTest
  @ValueSource(strings = {"link", "link/inside"})
  void refusesALinkThatLoops(String target) throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of(target));

    Edits.assertRefused(
        folder, () -> AtomicFile.writeReport(link, new byte[1], List.of()), "link", "loop");
  }

  @Test
  void writesIntoAPipeInsteadOfReplacingIt() throws Exception {
    Path pipe = folder.resolve("pipe");
    Run.of("mkfifo", pipe).succeeded();
    Thread writer = new Thread(() -> AtomicFile.writeReport(pipe, Zip.bytes("text"), List.of()));
    writer.start();

    assertThat(Run.of("cat", pipe).succeeded()).isEqualTo("text");
    writer.join();
    assertThat(Files.isRegularFile(pipe)).isFalse();
  }

  @Test
  void aJarKeepsItsModeAndIsRewrittenThroughALink() throws IOException {
    Path jar = Edits.chmod(new Zip().file("A", "old").write(folder.resolve("a.jar")), "rwxr-x---");
    Path link = Files.createSymbolicLink(folder.resolve("latest.jar"), jar);
    assertThat(Edits.mode(Edits.rewrite(link, Edits.RENEW))).isEqualTo("rwxr-x---");

    Written written = Edits.rewrite(link, link, false, Edits.RENEW);
    assertThat(link).isSymbolicLink();
    assertThat(jar).hasSameBinaryContentAs(folder.resolve("out")).hasSize(written.sizeAfter());
    assertThat(Edits.mode(jar)).isEqualTo("rwxr-x---");
  }

  @Test
  void anOutputThatIsAHardLinkToTheInputLeavesTheInputAlone() throws IOException {
    Path jar = new Zip().file("A", "old").write(folder.resolve("a.jar"));
    Files.createLink(folder.resolve("out"), jar);

    assertThat(Edits.contents(Edits.rewrite(jar, Edits.RENEW))).containsEntry("A", "new text");
    assertThat(Edits.contents(jar)).containsEntry("A", "old");
  }
}
