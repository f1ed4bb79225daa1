package io.github.rodata.emitter.internal.archive.files;

import io.github.rodata.emitter.internal.model.Refusals;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;

/**
 * A hidden file or folder in which output is made before it is renamed into place. Closing it, or a
 * shutdown of the JVM, removes what is left of it and the empty folders made for it. After a {@code
 * kill -9}, the next run that writes the same output does.
 */
public final class Staging implements AutoCloseable {
  private static final String PREFIX = ".rodata-";
  private static final String SUFFIX = ".tmp";
  private static final int MAX_LINKS = 40;
  private static final char UNDECODED = 0xFFFD;

  private static long serial = System.nanoTime();

  private final Path path;
  private final Deque<Path> madeFolders = new ArrayDeque<>();
  private boolean discarded;
  private final Thread onShutdown =
      new Thread("rodata-cleanup") {
        @Override
        public void run() {
          discard();
        }
      };

  /** Picks a name in {@code folder}, which is made if it is missing, to prepare {@code output}. */
  public Staging(Path folder, Path output) throws IOException {
    String stem = PREFIX + Integer.toHexString(output.toString().hashCode()) + "-";
    path = folder.resolve(stem + ProcessHandle.current().pid() + "-" + nextSerial() + SUFFIX);
    try {
      makeFolders(folder);
    } catch (IOException e) {
      discard();
      throw e;
    }
    sweep(folder, stem);
    try {
      Runtime.getRuntime().addShutdownHook(onShutdown);
    } catch (IllegalStateException shuttingDown) {
      // The caller is itself a shutdown hook, or is about to be halted.
    }
  }

  private static synchronized String nextSerial() {
    return Long.toHexString(serial++);
  }

  public Path path() {
    return path;
  }

  public static boolean isStaging(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.startsWith(PREFIX) && name.matches("\\.rodata-[0-9a-f]+-\\d{1,18}-[0-9a-f]+\\.tmp");
  }

  /** Returns the absolute path, without links, at which a file is or would be made. */
  public static Path resolve(Path path) throws IOException {
    checkWorkingDirectory(path);
    return resolve(path.toAbsolutePath(), 0);
  }

  /** Java would take a relative path from a folder with "?" for each byte that it cannot decode. */
  public static void checkWorkingDirectory(Path path) {
    if (!path.isAbsolute() && System.getProperty("user.dir").indexOf(UNDECODED) >= 0) {
      throw Refusals.refused(
          path,
          "the locale cannot spell the name of the current directory."
              + " Run Java in one that can, as with LC_ALL=C.UTF-8, or from another directory.");
    }
  }

  private static Path resolve(Path path, int links) throws IOException {
    Path parent = path.getParent();
    if (parent == null || Files.exists(path)) {
      return path.toRealPath();
    }
    if (!Files.isSymbolicLink(path)) {
      return resolve(parent, links).resolve(path.getFileName()).normalize();
    }
    if (links == MAX_LINKS) {
      throw new FileSystemLoopException(path.toString());
    }
    return resolve(path.resolveSibling(Files.readSymbolicLink(path)), links + 1);
  }

  /** Returns the folder that holds an absolute path. */
  public static Path folderOf(Path path) {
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

  /** Renames files into place, in order. A shutdown waits for the last, or stops the first. */
  public synchronized void publish(Map<Path, Path> targets) throws IOException {
    if (discarded) {
      throw new ClosedChannelException();
    }
    for (Map.Entry<Path, Path> move : targets.entrySet()) {
      // Whether an atomic move replaces is up to the file system, unless it is asked for.
      Files.move(
          move.getKey(),
          move.getValue(),
          StandardCopyOption.ATOMIC_MOVE,
          StandardCopyOption.REPLACE_EXISTING);
    }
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
    discarded = true;
    try {
      delete(path);
      while (!madeFolders.isEmpty()) {
        Files.delete(madeFolders.pop());
      }
    } catch (IOException | DirectoryIteratorException inUse) {
      // The failure that led here matters more, and the next run sweeps up.
    }
  }

  /** Other outputs' files stay: their process may be alive in another container or machine. */
  private void sweep(Path folder, String stem) {
    try (DirectoryStream<Path> siblings = Files.newDirectoryStream(folder)) {
      for (Path sibling : siblings) {
        String name = sibling.getFileName().toString();
        if (name.startsWith(stem)
            && isStaging(sibling)
            && ProcessHandle.of(Long.parseLong(name.split("-", 4)[2])).isEmpty()) {
          delete(Files.move(sibling, path, StandardCopyOption.ATOMIC_MOVE));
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
