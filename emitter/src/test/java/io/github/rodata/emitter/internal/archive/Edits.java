package io.github.rodata.emitter.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Ruling;
import io.github.rodata.emitter.internal.archive.entry.Spool;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.archive.jar.Libraries;
import io.github.rodata.testing.Jars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Editors that stand in for the engine, and checks that the tests of this package share. */
final class Edits {
  static final String HOLDER = "$Rodata$H.class";

  /** Reads everything, as every editor must, and changes nothing. */
  static final Editor NONE = each((entry, content, changes) -> {});

  /** Turns each "old" file into a "new" one, with a holder beside it. Removes "stale" files. */
  static final Editor RENEW =
      each(
          (entry, content, changes) -> {
            if (Arrays.equals(content, Zip.bytes("old"))) {
              changes.replace(entry, Zip.bytes("new text"));
              changes.add(entry.folder() + HOLDER, Zip.bytes("holder"), entry);
            } else if (Arrays.equals(content, Zip.bytes("stale"))) {
              changes.remove(entry);
            }
          });

  interface Step {
    void apply(Entry entry, byte[] content, Changes changes);
  }

  private Edits() {}

  static Editor each(Step step) {
    return (container, changes, treatment) ->
        container.entries().parallelStream()
            .filter(entry -> !Libraries.isLibrary(entry))
            .forEach(
                entry -> {
                  byte[] content = container.read(entry);
                  if (treatment.mayChange()) {
                    step.apply(entry, content, changes);
                  }
                });
  }

  /** Returns an editor that adds a stored entry, like the first. */
  static Editor adding(String name) {
    return (container, changes, frozen) ->
        changes.addStored(name, Zip.bytes("blob"), container.entries().get(0));
  }

  static Written rewrite(Path input, Path output, boolean stripSignatures, Editor editor) {
    try (Spool spool = new Spool();
        Draft draft = new Draft(input, output, spool, SettingSyntax.COMMAND_LINE)) {
      draft.edit(editor, Ruling.of(Treatment.OPENED));
      draft.settleSignature(stripSignatures);
      return draft.write();
    }
  }

  /** Rewrites to a file or folder named "out" beside the input. */
  static Path rewrite(Path input, Editor editor) {
    Path output = input.resolveSibling("out");
    rewrite(input, output, false, editor);
    return output;
  }

  /** Returns the files of a jar as text, after checking that both of the JDK's readers agree. */
  static Map<String, String> contents(Path jar) throws IOException {
    Map<String, String> files = text(Jars.read(jar));
    assertThat(text(Zip.stream(Files.readAllBytes(jar)))).containsExactlyEntriesOf(files);
    return files;
  }

  static Map<String, String> text(Map<String, byte[]> files) {
    Map<String, String> text = new LinkedHashMap<>();
    files.forEach((name, content) -> text.put(name, new String(content, ISO_8859_1)));
    return text;
  }

  /** Makes files under a folder, from names and texts in turn. */
  static Path tree(Path folder, String... namesAndTexts) {
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Jars.unpack(folder, Map.of(namesAndTexts[i], Zip.bytes(namesAndTexts[i + 1])));
    }
    return folder;
  }

  /** Returns the files under a folder as text, and its empty folders with a slash. */
  static Map<String, String> snapshot(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.skip(1).toList()) {
        String name = folder.relativize(path).toString().replace('\\', '/');
        if (Files.isRegularFile(path)) {
          files.put(name, Files.readString(path, ISO_8859_1));
        } else if (Files.isDirectory(path) && path.toFile().list().length == 0) {
          files.put(name + "/", "");
        }
      }
    }
    return files;
  }

  /** Checks that a run is refused in one line, and that nothing in {@code folder} changes. */
  static void assertRefused(Path folder, Runnable run, String... words) throws IOException {
    Map<String, String> before = snapshot(folder);
    assertThatThrownBy(run::run)
        .isInstanceOf(RodataException.class)
        .hasMessageContainingAll(words)
        .hasMessageNotContaining("\n")
        .hasMessageNotContaining("Exception");
    assertThat(snapshot(folder)).isEqualTo(before);
  }

  static Path chmod(Path path, String mode) throws IOException {
    return Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
  }

  static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }
}
