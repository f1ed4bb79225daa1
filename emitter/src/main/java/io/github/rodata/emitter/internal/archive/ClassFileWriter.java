package io.github.rodata.emitter.internal.archive;

import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Payload;
import io.github.rodata.emitter.internal.archive.files.AtomicFile;
import io.github.rodata.emitter.internal.archive.files.FileBatch;
import io.github.rodata.emitter.internal.archive.files.Staging;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.model.Refusals;
import io.github.rodata.emitter.internal.model.Setting.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Writes one class file, with its holders beside it and its resources under its class root. */
final class ClassFileWriter {
  private ClassFileWriter() {}

  /** Returns the size of the files written. */
  static long write(
      Container container, Changes changes, Path input, Path output, SettingSyntax syntax)
      throws IOException {
    Entry entry = container.entries().get(0);
    Payload replacement = changes.replacement(entry);
    if (AtomicFile.isDevice(output)) {
      throw Refusals.refused(output, "a class needs its holders beside it. Write it to a folder.");
    }
    Path target = Staging.resolve(output);
    if (changes.isEmpty() && target.equals(input.toRealPath())) {
      return entry.size();
    }
    // A loader looks for the holders where it found the class, even if that is a link.
    Path folder = Staging.resolve(Staging.folderOf(output.toAbsolutePath()));
    long size = replacement == null ? entry.size() : replacement.size();
    try (FileBatch batch = new FileBatch(folder.getRoot(), folder)) {
      for (Map.Entry<String, Changes.Addition> addition : changes.additions().entrySet()) {
        String name = addition.getKey();
        boolean beside = GeneratedNames.packageOf(name).equals(entry.folder());
        Path home = beside ? folder : classRoot(entry, output, syntax);
        String rest = beside ? name.substring(entry.folder().length()) : name;
        Payload payload = addition.getValue().payload();
        batch.put(home.resolve(FileBatch.child(home, rest, container.location())), payload, input);
        size += payload.size();
      }
      batch.put(target, replacement, input);
      batch.commit();
    }
    return size;
  }

  private static Path classRoot(Entry entry, Path output, SettingSyntax syntax) throws IOException {
    Path root = Staging.folderOf(output.toAbsolutePath().normalize());
    String[] packages = entry.folder().split("/", -1);
    for (int i = packages.length - 2; i >= 0; i--) {
      if (!String.valueOf(root.getFileName()).equals(packages[i])) {
        throw Refusals.refused(
            output,
            "its resources belong under the class root, but it is not in a folder "
                + entry.folder()
                + ". Write it to one, or use "
                + Option.STORAGE.to(Storage.CLASS).spell(syntax)
                + ".");
      }
      root = Staging.folderOf(root);
    }
    return Staging.resolve(root);
  }
}
