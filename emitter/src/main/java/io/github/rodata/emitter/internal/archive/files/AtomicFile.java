package io.github.rodata.emitter.internal.archive.files;

import io.github.rodata.emitter.internal.archive.entry.ByteRange;
import io.github.rodata.emitter.internal.archive.entry.Content;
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
import java.util.List;
import java.util.Map;

/** Writes a file whole or not at all. Missing folders are made, and a link is written through. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Writes a file, unless it is one of {@code code} or is named like an archive or a class. */
  public static void writeReport(Path file, byte[] content, List<Path> code) {
    try {
      // A slip such as "-o lib/*.jar" must not cost the user a jar.
      boolean isCode = file.toString().matches("(?is).*\\.([jwea]ar|zip|tar|tar\\.gz|tgz|class)");
      for (Path other : Files.isRegularFile(file) ? code : List.<Path>of()) {
        isCode |= Files.exists(other) && Files.isSameFile(file, other);
      }
      if (isCode) {
        throw Refusals.refused(
            file, "a report must not replace a jar or a class file. Give it a name of its own.");
      }
      check(file);
      write(file, ByteRange.of(content)::copyTo, file, () -> {});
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
        ByteRange whole = spool.keep(content);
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
