package io.github.rodata.emitter.internal.archive.zip;

import io.github.rodata.emitter.internal.archive.entry.ByteRange;
import java.io.IOException;
import java.util.Arrays;

/** Serves neighbouring small entries from one read of the file. Thread-safe. */
final class ReadAhead {
  private static final int WINDOW_BYTES = 1 << 16;

  @SuppressWarnings("ArrayRecordComponent") // Windows are never compared.
  private record Window(long start, byte[] bytes) {}

  private final ByteRange file;
  private volatile Window last = new Window(0, new byte[0]);

  ReadAhead(ByteRange file) {
    this.file = file;
  }

  byte[] read(long from, int length) throws IOException {
    if (length > WINDOW_BYTES / 4) {
      return file.read(from, length);
    }
    Window window = last;
    if (from < window.start || from + length > window.start + window.bytes.length) {
      window = new Window(from, file.read(from, (int) Math.min(WINDOW_BYTES, file.size() - from)));
      last = window;
    }
    int at = (int) (from - window.start);
    return Arrays.copyOfRange(window.bytes, at, at + length);
  }

  void clear() {
    last = new Window(0, new byte[0]);
  }
}
