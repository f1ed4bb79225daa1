package io.github.rodata.emitter.internal.archive.entry;

import java.io.IOException;
import java.nio.channels.WritableByteChannel;

/** Writes to a channel: small pieces through a buffer, large ones from file to file. */
public final class Sink {
  private final WritableByteChannel out;
  private final byte[] buffer = new byte[1 << 16];
  private int buffered;
  private long position;

  public Sink(WritableByteChannel out) {
    this.out = out;
  }

  public long position() {
    return position;
  }

  public void write(byte[] bytes) throws IOException {
    if (bytes.length > buffer.length - buffered) {
      write(ByteRange.of(bytes));
      return;
    }
    System.arraycopy(bytes, 0, buffer, buffered, bytes.length);
    buffered += bytes.length;
    position += bytes.length;
  }

  public void write(ByteRange region) throws IOException {
    if (region.size() > buffer.length - buffered) {
      flush();
    }
    if (region.size() > buffer.length) {
      region.copyTo(out);
    } else {
      region.read(0, buffer, buffered, (int) region.size());
      buffered += (int) region.size();
    }
    position += region.size();
  }

  public void flush() throws IOException {
    ByteRange.of(buffer).slice(0, buffered).copyTo(out);
    buffered = 0;
  }
}
