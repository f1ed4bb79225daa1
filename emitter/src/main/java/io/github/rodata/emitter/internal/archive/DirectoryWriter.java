package io.github.rodata.emitter.internal.archive;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Payload;
import io.github.rodata.emitter.internal.archive.files.EmptyFolders;
import io.github.rodata.emitter.internal.archive.files.FileBatch;
import io.github.rodata.emitter.internal.archive.files.Modes;
import io.github.rodata.emitter.internal.archive.files.Staging;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.archive.jar.StaleFiles;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Writes a directory with its changes. A new directory appears whole, by one rename. One that
 * exists gets its holders first, then the classes that use them, and loses stale holders last, so
 * it runs at every moment.
 */
final class DirectoryWriter {
  /** A file of the output. Without new content it is a copy of its model. */
  private record Output(Path path, @Nullable Payload content, Path model) {}

  private final DirectoryContainer input;
  private final Changes changes;
  private final List<Output> outputs = new ArrayList<>();
  private long size;

  private DirectoryWriter(DirectoryContainer input, Changes changes) {
    this.input = input;
    this.changes = changes;
    changes
        .additions()
        .forEach(
            (name, addition) ->
                plan(place(name, addition.like()), addition.payload(), addition.like()));
    List<Entry> entries = new ArrayList<>(input.entries());
    // The holders of an input that was rewritten before must also precede their users.
    entries.sort(Comparator.comparing(entry -> !Place.isGenerated(entry.name())));
    for (Entry entry : entries) {
      if (!changes.isRemoved(entry)) {
        plan(input.relative(entry), changes.replacement(entry), entry);
      }
    }
  }

  /** Returns the size of the files written or kept. */
  static long write(DirectoryContainer input, Changes changes, Path output) throws IOException {
    DirectoryWriter writer = new DirectoryWriter(input, changes);
    Path root = Staging.resolve(output);
    if (root.equals(input.root().toRealPath())) {
      writer.writeInPlace(root);
    } else if (Files.exists(root)) {
      writer.writeOver(root);
    } else {
      writer.writeNew(root);
    }
    return writer.size;
  }

  /** Refuses an output that cannot be a directory, or that would mix with the input. */
  static void check(Path input, Path output) throws IOException {
    Path from = input.toRealPath();
    Path to = Staging.resolve(output);
    if (Files.exists(to) && !Files.isDirectory(to)) {
      throw new NotDirectoryException(output.toString());
    }
    if (!to.equals(from) && (to.startsWith(from) || from.startsWith(to))) {
      String how = to.startsWith(from) ? "is inside" : "holds";
      throw Refusals.refused(
          output, "the output " + how + " the input, " + input + ". Choose one beside it.");
    }
  }

  private void plan(Path path, @Nullable Payload content, Entry model) {
    outputs.add(new Output(path, content, input.path(model)));
    size += content == null ? model.size() : content.size();
  }

  private Path place(String name, Entry like) {
    boolean beside = name.startsWith(like.folder());
    String rest = beside ? name.substring(like.folder().length()) : name;
    Path path = FileBatch.child(input.root(), rest, input.location(like));
    return beside ? input.relative(like).resolveSibling(path) : path;
  }

  private void writeInPlace(Path root) throws IOException {
    if (changes.isEmpty()) {
      return;
    }
    List<Path> removed = removed(root, entry -> true);
    try (FileBatch batch = new FileBatch(root, root)) {
      for (Output file : outputs) {
        if (file.content != null) {
          batch.put(root.resolve(file.path), file.content, file.model);
        }
      }
      batch.commit();
    }
    delete(removed, root);
  }

  private void writeNew(Path root) throws IOException {
    try (Staging staging = new Staging(Staging.folderOf(root), root)) {
      Path copy = staging.path();
      for (Path folder : input.folders()) {
        Files.createDirectory(copy.resolve(folder));
      }
      for (Output file : outputs) {
        Path target = copy.resolve(file.path);
        if (file.content != null) {
          Files.createDirectories(Staging.folderOf(target));
        }
        FileBatch.create(target, file.content, file.model);
      }
      copyLinks(copy);
      for (Path folder : input.folders()) {
        Path model = input.root().resolve(folder);
        Files.setLastModifiedTime(copy.resolve(folder), Files.getLastModifiedTime(model));
        Modes.copy(model, copy.resolve(folder), PosixFilePermission.OWNER_WRITE);
      }
      staging.publish(Map.of(copy, root));
    }
  }

  private void writeOver(Path root) throws IOException {
    List<Path> removed = removed(root, entry -> !Place.isGenerated(entry.name()));
    try (FileBatch batch = new FileBatch(root, root)) {
      for (Path folder : input.folders()) {
        batch.folder(root.resolve(folder));
      }
      for (Output file : outputs) {
        batch.put(root.resolve(file.path), file.content, file.model);
      }
      batch.commit();
    }
    for (Path folder : input.folders()) {
      Modes.addSpecialBits(input.root().resolve(folder), root.resolve(folder));
    }
    copyLinks(root);
    delete(removed, root);
    delete(staleFiles(root), root);
  }

  private static void delete(List<Path> files, Path root) throws IOException {
    for (Path file : files) {
      Files.deleteIfExists(file);
      if (Place.isGenerated(root.relativize(file).toString().replace(File.separatorChar, '/'))) {
        EmptyFolders.removeAbove(file, root);
      }
    }
  }

  private List<Path> removed(Path root, Predicate<Entry> filter) throws IOException {
    List<Path> removed = new ArrayList<>();
    for (Entry entry : input.entries()) {
      if (changes.isRemoved(entry) && filter.test(entry)) {
        Path file = root.resolve(input.relative(entry));
        FileBatch.checkInside(root, Staging.folderOf(file));
        removed.add(file);
      }
    }
    return removed;
  }

  /** Returns the files of an earlier run that no class of the output can load. */
  private List<Path> staleFiles(Path root) throws IOException {
    Set<Path> written = new HashSet<>();
    outputs.forEach(file -> written.add(file.path));
    List<Path> stale = new ArrayList<>();
    try (DirectoryContainer output = new DirectoryContainer(root, false)) {
      for (Entry entry : new StaleFiles(output).find()) {
        if (!written.contains(output.relative(entry))
            && Staging.folderOf(output.path(entry)).toRealPath().startsWith(root)) {
          stale.add(output.path(entry));
        }
      }
    } catch (RodataException unreadablePart) {
      return List.of();
    }
    return stale;
  }

  private void copyLinks(Path root) throws IOException {
    for (Map.Entry<Path, Path> link : input.linkPaths().entrySet()) {
      Path copy = root.resolve(link.getKey());
      if (Files.isSymbolicLink(copy) || Files.isRegularFile(copy)) {
        Files.delete(copy);
      }
      if (!Files.exists(copy)) {
        Files.createSymbolicLink(copy, link.getValue());
      }
    }
  }
}
