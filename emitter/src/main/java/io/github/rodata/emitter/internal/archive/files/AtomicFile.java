package io.github.rodata.emitter.internal.archive.files;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.archive.entry.Content;
import io.github.rodata.emitter.internal.archive.entry.Region;
import io.github.rodata.emitter.internal.archive.entry.Spool;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Map;

/** Writes a file whole or not at all. Missing folders are made, and a link is written through. */
public final class AtomicFile {
  private AtomicFile() {}

  /**
   * Writes {@code content} to {@code file}.
   *
   * @throws RodataException if it cannot; the file is then as it was
   */
  public static void write(Path file, byte[] content) {
    try {
      check(file);
      write(file, Region.of(content)::copyTo, file, () -> {});
    } catch (IOException e) {
      throw Refusals.cannotWrite(file, e);
    }
  }

  /**
   * Returns the size written.
   *
   * @param model the file whose mode it takes, if that exists
   * @param input closed before the rename, because Windows cannot replace an open file
   */
  public static long write(Path file, Content content, Path model, Closeable input)
      throws IOException {
    if (isDevice(file)) {
      // A rename would put a plain file in the place of /dev/null.
      try (Spool spool = new Spool();
          FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
        Region whole = spool.keep(content);
        whole.copyTo(out);
        return whole.size();
      }
    }
    Path target = Staging.resolve(file);
    try (Staging staging = new Staging(Staging.folderOf(target), target)) {
      long size;
      try (FileChannel out =
          FileChannel.open(
              staging.path(), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        boolean hasModel = Files.exists(model);
        if (hasModel) {
          Modes.copy(model, staging.path(), PosixFilePermission.OWNER_WRITE);
        }
        content.writeTo(out);
        size = out.size();
        if (hasModel && target.equals(model.toRealPath())) {
          // This replaces the only copy, so it must survive a power cut too.
          out.force(false);
          Modes.copyOwner(model, staging.path());
          Modes.copy(model, staging.path());
        }
      }
      input.close();
      staging.publish(Map.of(staging.path(), target));
      return size;
    }
  }

  /** Refuses a directory, and a read-only file, which a rename would replace all the same. */
  public static void check(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw Refusals.refused(file, "cannot write: it is a directory. Name a file in it.");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
  }

  /** Returns whether a path is a device or a pipe. */
  public static boolean isDevice(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
  }
}
