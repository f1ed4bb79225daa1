package io.github.rodata.emitter.internal.archive;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.InputLimits;
import io.github.rodata.emitter.internal.archive.files.Modes;
import io.github.rodata.emitter.internal.archive.files.Staging;
import io.github.rodata.emitter.internal.archive.zip.ZipContainer;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A directory, in name order. Links are followed, as a class loader follows them. */
final class DirectoryContainer implements Container {
  // Paths are kept beside names, because a name need not survive the platform's encoding.
  private record Found(String name, Path path, long size) {}

  private final Path root;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Path> files = new ArrayList<>();
  private final List<Path> folders = new ArrayList<>();
  private final Map<Path, Path> links = new TreeMap<>();
  private final List<Path> specials = new ArrayList<>();
  private long size;

  /**
   * Lists a directory.
   *
   * @param keepsInnerLinks whether a link within it stays a link, as a start script may rely on
   */
  DirectoryContainer(Path root, boolean keepsInnerLinks) throws IOException {
    this.root = root;
    List<Found> found = new ArrayList<>();
    Files.walkFileTree(
        root,
        EnumSet.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
              throws IOException {
            if (!folder.equals(root) && Staging.isStaging(folder)) {
              return FileVisitResult.SKIP_SUBTREE;
            }
            if (!folder.equals(root) && keepsInnerLinks && isInnerLink(folder)) {
              links.put(root.relativize(folder), Files.readSymbolicLink(folder));
              return FileVisitResult.SKIP_SUBTREE;
            }
            folders.add(root.relativize(folder));
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            Path path = root.relativize(file);
            if (attributes.isSymbolicLink() || (keepsInnerLinks && isInnerLink(file))) {
              links.put(path, Files.readSymbolicLink(file));
            } else if (attributes.isRegularFile() && !Staging.isStaging(file)) {
              found.add(new Found(name(path), path, attributes.size()));
            } else if (attributes.isOther()) {
              specials.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
            if (e instanceof FileSystemLoopException && Files.isSymbolicLink(file)) {
              links.put(root.relativize(file), Files.readSymbolicLink(file));
              return FileVisitResult.CONTINUE;
            }
            throw Refusals.cannotRead(file, e);
          }
        });
    list(found);
  }

  /** Takes only some files, by their absolute paths under a root. */
  DirectoryContainer(Path root, Collection<Path> some) throws IOException {
    this.root = root;
    List<Found> found = new ArrayList<>();
    for (Path file : some) {
      found.add(new Found(name(root.relativize(file)), root.relativize(file), Files.size(file)));
    }
    list(found);
  }

  private void list(List<Found> found) {
    found.sort(Comparator.comparing(Found::name));
    for (Found file : found) {
      entries.add(new Entry(entries.size(), file.name, file.size, file.size));
      files.add(file.path);
      size += file.size;
    }
  }

  private static String name(Path path) {
    return path.toString().replace(path.getFileSystem().getSeparator(), "/");
  }

  /** Returns whether a path is a link that would lead to the same file in a copy of the root. */
  private boolean isInnerLink(Path path) throws IOException {
    if (!Files.isSymbolicLink(path)) {
      return false;
    }
    Path target = root.relativize(path).resolveSibling(Files.readSymbolicLink(path)).normalize();
    return !target.isAbsolute()
        && !target.startsWith("..")
        && Files.exists(root.resolve(target))
        && Files.isSameFile(root.resolve(target), path);
  }

  /** Returns the path of an entry from the root. */
  Path relative(Entry entry) {
    return files.get(entry.index());
  }

  Path path(Entry entry) {
    return root.resolve(relative(entry));
  }

  /** Returns its folders from the root, each before those in it. The first is the root itself. */
  List<Path> folders() {
    return folders;
  }

  Map<Path, Path> linkPaths() {
    return links;
  }

  /** Returns its pipes, sockets and devices. */
  List<Path> specials() {
    return specials;
  }

  @Override
  public Map<String, String> links() {
    Map<String, String> names = new HashMap<>();
    links.forEach((link, target) -> names.put(name(link), name(target)));
    return names;
  }

  @Override
  public Object identity(Entry entry) {
    try {
      return path(entry).toRealPath();
    } catch (IOException e) {
      throw Refusals.cannotRead(path(entry), e);
    }
  }

  Path root() {
    return root;
  }

  @Override
  public String location() {
    return root.toString();
  }

  @Override
  public String location(Entry entry) {
    return path(entry).toString();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public List<Entry> entries() {
    return Collections.unmodifiableList(entries);
  }

  @Override
  public byte[] read(Entry entry) {
    InputLimits.checkClassSize(location(entry), entry.size());
    try {
      return Files.readAllBytes(path(entry));
    } catch (IOException e) {
      throw Refusals.cannotRead(path(entry), e);
    }
  }

  @Override
  public InputStream stream(Entry entry) {
    try {
      return Files.newInputStream(path(entry));
    } catch (IOException e) {
      throw Refusals.cannotRead(path(entry), e);
    }
  }

  @Override
  public Container openLibrary(Entry entry) {
    try {
      return ZipContainer.open(path(entry), location(entry), List.of(entry.index()));
    } catch (IOException e) {
      throw Refusals.cannotRead(path(entry), e);
    }
  }

  @Override
  public Map<String, Integer> modes() {
    Map<String, Integer> modes = new TreeMap<>();
    try {
      for (Path path :
          Modes.areKnown(root)
              ? Stream.concat(folders.stream(), files.stream()).toList()
              : List.<Path>of()) {
        modes.put(name(path), Modes.of(root.resolve(path)));
      }
    } catch (IOException e) {
      throw Refusals.cannotRead(root, e);
    }
    return modes;
  }

  @Override
  public void close() {}
}
