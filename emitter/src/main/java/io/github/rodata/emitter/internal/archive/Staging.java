package io.github.rodata.emitter.internal.archive;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;

/**
 * A hidden file or folder in which output is made before it is renamed into place. Closing it, or a
 * shutdown of the JVM, removes what is left of it and the empty folders made for it. After a {@code
 * kill -9}, the next run that writes to the same folder does.
 */
final class Staging implements AutoCloseable {
  private static final String PREFIX = ".rodata-";
  private static final String SUFFIX = ".tmp";
  private static final int MAX_LINKS = 40;

  private static long serial = System.nanoTime();

  private final Path path;
  private final Deque<Path> madeFolders = new ArrayDeque<>();
  private final Thread onShutdown =
      new Thread("rodata-cleanup") {
        @Override
        public void run() {
          discard();
        }
      };

  /** Picks a name in {@code folder}, which is made if it is missing. */
  Staging(Path folder) throws IOException {
    path = folder.resolve(PREFIX + ProcessHandle.current().pid() + "-" + nextSerial() + SUFFIX);
    try {
      makeFolders(folder);
    } catch (IOException e) {
      discard();
      throw e;
    }
    sweep(folder);
    try {
      Runtime.getRuntime().addShutdownHook(onShutdown);
    } catch (IllegalStateException shuttingDown) {
      // The caller is itself a shutdown hook, or is about to be halted.
    }
  }

  private static synchronized String nextSerial() {
    return Long.toHexString(serial++);
  }

  Path path() {
    return path;
  }

  static boolean isStaging(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.startsWith(PREFIX) && name.matches("\\.rodata-\\d{1,18}-[0-9a-f]+\\.tmp");
  }

  /** Returns the absolute path, without links, at which a file is or would be made. */
  static Path resolve(Path path) throws IOException {
    Path target = path.toAbsolutePath();
    for (int links = 0; !Files.exists(target) && Files.isSymbolicLink(target); links++) {
      if (links == MAX_LINKS) {
        throw new FileSystemLoopException(path.toString());
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    Path parent = target.getParent();
    return parent == null || Files.exists(target)
        ? target.toRealPath()
        : resolve(parent).resolve(target.getFileName()).normalize();
  }

  /** Returns the folder that holds an absolute path. */
  static Path folderOf(Path path) {
    return Objects.requireNonNullElse(path.getParent(), path);
  }

  /** Makes a folder and those above it. Any that stays empty is removed with this staging. */
  synchronized void makeFolders(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      return;
    }
    if (folder.getParent() != null) {
      makeFolders(folderOf(folder));
    }
    try {
      madeFolders.push(Files.createDirectory(folder));
    } catch (FileAlreadyExistsException e) {
      if (!Files.isDirectory(folder)) {
        throw new NotDirectoryException(folder.toString());
      }
    }
  }

  /** Marks the output as complete, so that its folders stay. */
  synchronized void keepFolders() {
    madeFolders.clear();
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
    } catch (IllegalStateException shuttingDown) {
      // The hook runs, and finds nothing left.
    }
  }

  private synchronized void discard() {
    try {
      delete(path);
      while (!madeFolders.isEmpty()) {
        Files.delete(madeFolders.pop());
      }
    } catch (IOException | DirectoryIteratorException inUse) {
      // The failure that led here matters more, and the next run sweeps up.
    }
  }

  private static void sweep(Path folder) {
    try (DirectoryStream<Path> siblings = Files.newDirectoryStream(folder)) {
      for (Path sibling : siblings) {
        if (isStaging(sibling)) {
          long owner = Long.parseLong(sibling.getFileName().toString().split("-", 3)[1]);
          if (ProcessHandle.of(owner).isEmpty()) {
            delete(sibling);
          }
        }
      }
    } catch (IOException | DirectoryIteratorException notOurs) {
      // Another user's leftovers do not stand in the way of this run.
    }
  }

  private static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
        for (Path child : children) {
          delete(child);
        }
      }
    }
    Files.deleteIfExists(path);
  }
}
