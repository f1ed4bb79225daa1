package io.github.rodata.emitter.internal.archive.entry;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Holds bytes until it is closed: the first few megabytes in memory, the rest in a file. */
public final class Spool implements AutoCloseable {
  public static final int MEMORY_BYTES = 8 << 20;

  private int inMemory;
  private @Nullable FileChannel file;

  /** Takes over an array, which the caller must not change afterwards. */
  public synchronized ByteRange keep(byte[] bytes) {
    ByteRange region = ByteRange.of(bytes);
    if (bytes.length > MEMORY_BYTES - inMemory) {
      return keep(region::copyTo);
    }
    inMemory += bytes.length;
    return region;
  }

  public synchronized ByteRange keep(Content content) {
    try {
      if (file == null) {
        // On POSIX systems this unlinks the file at once, so not even a kill leaves it behind.
        file =
            FileChannel.open(
                Files.createTempFile("rodata", ".spool"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      long start = file.position();
      content.writeTo(file);
      return new ByteRange.InFile(file, start, file.position() - start);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static RodataException failure(IOException e) {
    return Refusals.cannotWrite(System.getProperty("java.io.tmpdir") + " (java.io.tmpdir)", e);
  }
}
