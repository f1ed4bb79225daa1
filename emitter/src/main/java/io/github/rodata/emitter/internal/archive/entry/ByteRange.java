package io.github.rodata.emitter.internal.archive.entry;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;

/** A run of bytes in memory or in an open file, which any number of threads may read. */
public sealed interface ByteRange {
  long size();

  ByteRange slice(long from, long length);

  void read(long from, byte[] into, int at, int length) throws IOException;

  void copyTo(WritableByteChannel out) throws IOException;

  default byte[] read(long from, int length) throws IOException {
    byte[] bytes = new byte[length];
    read(from, bytes, 0, length);
    return bytes;
  }

  default InputStream stream() {
    return new InputStream() {
      private long position;

      @Override
      public int read() throws IOException {
        return position == size() ? -1 : ByteRange.this.read(position++, 1)[0] & 0xFF;
      }

      @Override
      public int read(byte[] into, int at, int length) throws IOException {
        int count = (int) Math.min(length, size() - position);
        ByteRange.this.read(position, into, at, count);
        position += count;
        return count == 0 && length > 0 ? -1 : count;
      }
    };
  }

  /** Returns its SHA-256 in hex. */
  default String digest() throws IOException {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      copyTo(Channels.newChannel(new DigestOutputStream(OutputStream.nullOutputStream(), digest)));
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JDK has SHA-256", e);
    }
  }

  static ByteRange of(byte[] bytes) {
    return new InMemory(ByteBuffer.wrap(bytes));
  }

  /** Part of an array. */
  record InMemory(ByteBuffer bytes) implements ByteRange {
    @Override
    public long size() {
      return bytes.capacity();
    }

    @Override
    public ByteRange slice(long from, long length) {
      return new InMemory(bytes.slice((int) from, (int) length));
    }

    @Override
    public void read(long from, byte[] into, int at, int length) {
      bytes.get((int) from, into, at, length);
    }

    @Override
    public void copyTo(WritableByteChannel out) throws IOException {
      for (ByteBuffer rest = bytes.duplicate(); rest.hasRemaining(); ) {
        out.write(rest);
      }
    }
  }

  /** Part of a file. It is never mapped, as Windows cannot replace a mapped file. */
  record InFile(FileChannel file, long start, long size) implements ByteRange {
    @Override
    public ByteRange slice(long from, long length) {
      Objects.checkFromIndexSize(from, length, size);
      return new InFile(file, start + from, length);
    }

    @Override
    public void read(long from, byte[] into, int at, int length) throws IOException {
      Objects.checkFromIndexSize(from, length, size);
      for (int done = 0; done < length; ) {
        int count = file.read(ByteBuffer.wrap(into, at + done, length - done), start + from + done);
        if (count < 0) {
          throw shrank();
        }
        done += count;
      }
    }

    @Override
    public void copyTo(WritableByteChannel out) throws IOException {
      for (long done = 0; done < size; ) {
        long count = file.transferTo(start + done, size - done, out);
        if (count == 0 && file.size() < start + size) {
          throw shrank();
        }
        done += count;
      }
    }

    private static IOException shrank() {
      return new EOFException("the input shrank while it was read");
    }
  }
}
