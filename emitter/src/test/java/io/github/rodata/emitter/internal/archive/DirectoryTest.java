package io.github.rodata.emitter.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DirectoryTest {
  private static final String HOLDER = "p/" + Edits.HOLDER;
  private static final String STALE = "p/$Rodata$H" + "0".repeat(32) + ".class";
  private static final Map<String, String> RENEWED =
      Map.of("p/A.class", "new text", HOLDER, "holder", "p/a b.clj", "source", "empty/", "");

  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void makeInput() throws IOException {
    in =
        Edits.tree(folder.resolve("in"), "p/A.class", "old", "p/a b.clj", "source", STALE, "stale");
    Files.createDirectory(in.resolve("empty"));
    out = folder.resolve("out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"in", "in/../in/.", "new/folder/out", "existing"})
  void keepsTheTimesThatClojureCompares(String output) throws IOException {
    FileTime source = FileTime.from(Instant.parse("2020-01-01T00:00:00.123Z"));
    FileTime compiled = FileTime.from(Instant.parse("2020-01-01T00:00:00.456Z"));
    Files.setLastModifiedTime(in.resolve("p/a b.clj"), source);
    Files.setLastModifiedTime(in.resolve("p/A.class"), compiled);
    Files.createDirectory(folder.resolve("existing"));
    out = folder.resolve(output);

    assertThat(Edits.rewrite(in, out, false, Edits.RENEW))
        .isEqualTo(new Written(14, 20, true, false));
    assertThat(Edits.snapshot(out)).isEqualTo(RENEWED);
    assertThat(Files.getLastModifiedTime(out.resolve("p/a b.clj"))).isEqualTo(source);
    assertThat(Files.getLastModifiedTime(out.resolve("p/A.class"))).isEqualTo(compiled);
    assertThat(Files.getLastModifiedTime(out.resolve(HOLDER))).isEqualTo(compiled);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void keepsModes() throws IOException {
    Edits.chmod(in.resolve("p/A.class"), "r--r-----");
    Edits.chmod(in.resolve("p/a b.clj"), "rwxrwxrwx");
    Edits.chmod(in.resolve("p"), "rwx--x---");
    for (Path output : List.of(out, out, in)) {
      Edits.rewrite(in, output, false, Edits.RENEW);
      assertThat(Edits.mode(output.resolve("p/A.class"))).isEqualTo("r--r-----");
      assertThat(Edits.mode(output.resolve(HOLDER))).isEqualTo("r--r-----");
      assertThat(Edits.mode(output.resolve("p/a b.clj"))).isEqualTo("rwxrwxrwx");
      assertThat(Edits.mode(output.resolve("p"))).isEqualTo("rwx--x---");
    }
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "other systems poll, which loses the order")
  void inPlaceHoldersArriveFirstAndStaleOnesLeaveLast() throws Exception {
    List<String> order = new ArrayList<>();
    try (WatchService watcher = in.getFileSystem().newWatchService()) {
      in.resolve("p")
          .register(
              watcher,
              StandardWatchEventKinds.ENTRY_CREATE,
              StandardWatchEventKinds.ENTRY_DELETE,
              StandardWatchEventKinds.ENTRY_MODIFY);
      Edits.rewrite(in, in, false, Edits.RENEW);
      while (order.size() < 3) {
        WatchKey key = watcher.poll(1, TimeUnit.MINUTES);
        key.pollEvents().forEach(event -> order.add(event.kind() + " p/" + event.context()));
        key.reset();
      }
    }

    assertThat(order)
        .containsExactly(
            "ENTRY_CREATE " + HOLDER, "ENTRY_CREATE p/A.class", "ENTRY_DELETE " + STALE);
  }

  @Test
  void anEarlierOutputLosesOnlyItsStaleGeneratedFiles() throws IOException {
    String blob = "META-INF/rodata/" + "A".repeat(32);
    Edits.tree(out, "p/A.class", "earlier", STALE, "h", blob, "b", "META-INF/rodata/notes", "mine");
    rewriteRealClass();

    assertThat(Edits.snapshot(out)).containsOnlyKeys("p/A.class", "META-INF/rodata/notes");
  }

  @Test
  void foldersGoWithTheLastStaleFileInThem() throws IOException {
    Edits.tree(out, "META-INF/rodata/" + "A".repeat(32), "blob");
    rewriteRealClass();

    assertThat(Edits.snapshot(out)).containsOnlyKeys("p/A.class");
  }

  private void rewriteRealClass() {
    Path classes = Jars.unpack(folder.resolve("classes"), Javac.compile("package p; class A {}"));
    Rodata.rewrite(classes, out, Options.defaults());
  }

  @Test
  void holdersStayWhileAClassFromElsewhereMayNeedThem() throws IOException {
    Edits.tree(out, "p/Other.class", "other", STALE, "needed");
    Edits.rewrite(in, Edits.RENEW);

    assertThat(Edits.snapshot(out))
        .containsAllEntriesOf(RENEWED)
        .containsEntry("p/Other.class", "other")
        .containsEntry(STALE, "needed");
  }

  @ParameterizedTest
  @CsvSource({
    "in/new, is inside the input",
    "in/p, is inside the input",
    "., holds the input",
    "file, is not a directory",
    "blocked, a directory is in the way"
  })
  void anOutputThatWouldDoHarmIsRefused(String output, String cause) throws IOException {
    Edits.tree(folder, "file", "", "blocked/p/a b.clj/mine", "");
    out = folder.resolve(output);

    Edits.assertRefused(folder, () -> Edits.rewrite(in, out, false, Edits.RENEW), cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"../escaped", "p/../../escaped", "p//escaped", "q/../../escaped"})
  void aNewNameCannotLeaveTheOutput(String name) throws IOException {
    Editor editor = Edits.adding(name.replace("//", "/" + folder + "/"));
    for (Path output : List.of(in, out)) {
      Edits.assertRefused(folder, () -> Edits.rewrite(in, output, false, editor), "leads out");
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksAreReadButNeverWrittenThrough() throws IOException {
    Path cache = Edits.tree(folder.resolve("cache"), "B.class", "old");
    Files.createSymbolicLink(in.resolve("p/B.class"), cache.resolve("B.class"));
    Files.createSymbolicLink(in.resolve("broken"), Path.of("nowhere"));
    Path linkedFolder = Files.createSymbolicLink(in.resolve("q"), cache);

    Edits.rewrite(in, Edits.RENEW);
    assertThat(out.resolve("p/B.class")).hasContent("new text");
    assertThat(out.resolve("q/B.class")).hasContent("new text");
    assertThat(out.resolve("broken")).isSymbolicLink();

    Runnable inPlace = () -> Edits.rewrite(in, in, false, Edits.RENEW);
    Edits.assertRefused(folder, inPlace, "q: a link leads out");
    Files.delete(linkedFolder);
    inPlace.run();
    assertThat(in.resolve("p/B.class")).hasContent("new text");
    assertThat(Edits.snapshot(cache)).isEqualTo(Map.of("B.class", "old"));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkThatLoopsStaysALink() throws IOException {
    Path in = Edits.tree(folder.resolve("in"), "p/A", "old");
    Files.createSymbolicLink(in.resolve("p/up"), Path.of(".."));

    Path out = Edits.rewrite(in, Edits.RENEW);

    assertThat(Files.readSymbolicLink(out.resolve("p/up"))).hasToString("..");
    assertThat(out.resolve("p/up/p/A")).hasContent("new text");
  }
}
