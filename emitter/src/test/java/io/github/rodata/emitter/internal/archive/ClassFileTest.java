package io.github.rodata.emitter.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.testing.Javac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassFileTest {
  private static final byte[] CLASS = Javac.compile("package p.q; class A {}").get("p/q/A.class");
  private static final Editor MOVE =
      Edits.each(
          (entry, content, changes) -> {
            changes.replace(entry, Zip.bytes("new text"));
            changes.add("p/q/" + Edits.HOLDER, Zip.bytes("holder"), entry);
          });

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void makeInput() throws IOException {
    file = Files.write(folder.resolve("Renamed.CLASS"), CLASS);
  }

  @Test
  void itsEntryIsNamedAfterTheClassOfAnyVersion() throws IOException {
    byte[] future = CLASS.clone();
    future[7] = 120;
    try (Container container = Archives.open(Files.write(file, future))) {
      assertThat(container.entries()).extracting(Entry::name).containsExactly("p/q/A.class");
      assertThat(container.read(container.entries().get(0))).isEqualTo(future);
    }
  }

  @Test
  void holdersGoBesideTheOutput() throws IOException {
    Edits.rewrite(file, folder.resolve("new/A.class"), false, MOVE);
    assertThat(file).hasBinaryContent(CLASS);
    Edits.rewrite(file, file, false, MOVE);

    assertThat(Edits.snapshot(folder))
        .containsOnlyKeys("new/A.class", "new/" + Edits.HOLDER, "Renamed.CLASS", Edits.HOLDER)
        .containsEntry("new/A.class", "new text")
        .containsEntry("Renamed.CLASS", "new text");
  }

  @Test
  void resourcesGoUnderTheClassRoot() throws IOException {
    Editor blob = Edits.adding("META-INF/rodata/0");
    Edits.assertRefused(
        folder,
        () -> Edits.rewrite(file, folder.resolve("x/q/A.class"), false, blob),
        "p/q/",
        "--storage class");

    Edits.rewrite(file, folder.resolve("root/p/q/A.class"), false, blob);
    assertThat(Edits.snapshot(folder.resolve("root")))
        .containsOnlyKeys("p/q/A.class", "META-INF/rodata/0");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4, 9, 40})
  void aTruncatedClassIsRefused(int length) throws IOException {
    Files.write(file, Arrays.copyOf(CLASS, length));

    Edits.assertRefused(folder, () -> Edits.rewrite(file, MOVE), "Renamed.CLASS: ", "truncated");
  }
}
