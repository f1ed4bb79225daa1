package io.github.rodata.emitter.internal.archive.tar;

import io.github.rodata.emitter.internal.archive.entry.ByteRange;
import io.github.rodata.emitter.internal.archive.entry.Content;
import io.github.rodata.emitter.internal.archive.entry.InputLimits;
import io.github.rodata.emitter.internal.archive.entry.Spool;
import io.github.rodata.emitter.internal.archive.zip.LittleEndian;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;

/**
 * The gzip around a tar (RFC 1952). The JDK's streams would lose the header, with its name and
 * time, and drop without a word what follows the compressed data.
 *
 * @param header that of the first member, without the fields that describe its compressed bytes
 * @param content what all members inflate to
 * @param trailer the bytes after the last member
 */
record Gzip(ByteRange header, ByteRange content, ByteRange trailer) {
  private static final int FLAGS = 3;
  private static final int FIXED_BYTES = 10;
  private static final int HAS_CRC = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;
  private static final int BUFFER_BYTES = 1 << 17;

  static boolean startsAt(ByteRange file, long at) throws IOException {
    return file.size() - at >= FLAGS
        && Arrays.equals(file.read(at, FLAGS), new byte[] {0x1F, (byte) 0x8B, 8});
  }

  static Gzip inflate(ByteRange file, String location, Spool spool) {
    Reader reader = new Reader(file, location);
    ByteRange content = spool.keep(reader::inflateAll);
    return new Gzip(
        ByteRange.of(reader.firstHeader), content, file.slice(reader.at, file.size() - reader.at));
  }

  /** Returns other content in the same wrapping. */
  Content around(Content tar) {
    return out -> {
      header.copyTo(out);
      Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
      try {
        CRC32 crc = new CRC32();
        DeflaterOutputStream packed =
            new DeflaterOutputStream(Channels.newOutputStream(out), deflater, BUFFER_BYTES);
        tar.writeTo(Channels.newChannel(new CheckedOutputStream(packed, crc)));
        packed.finish();
        ByteRange.of(footer(crc, deflater.getBytesRead())).copyTo(out);
      } finally {
        deflater.end();
      }
      trailer.copyTo(out);
    };
  }

  private static byte[] footer(CRC32 crc, long size) {
    ByteBuffer footer = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
    return footer.putInt((int) crc.getValue()).putInt((int) size).array();
  }

  private static final class Reader {
    private final ByteRange file;
    private final String location;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private byte[] firstHeader = new byte[0];
    private long at;
    private long inflated;

    Reader(ByteRange file, String location) {
      this.file = file;
      this.location = location;
    }

    void inflateAll(WritableByteChannel out) throws IOException {
      firstHeader = header();
      inflateMember(out);
      while (startsAt(file, at)) {
        header();
        inflateMember(out);
      }
    }

    private byte[] header() {
      byte[] fixed = next(FIXED_BYTES);
      int flags = fixed[FLAGS];
      fixed[FLAGS] = (byte) (flags & ~(HAS_EXTRA | HAS_CRC));
      ByteArrayOutputStream kept = new ByteArrayOutputStream();
      kept.writeBytes(fixed);
      if ((flags & HAS_EXTRA) != 0) {
        next(LittleEndian.u16(next(2), 0));
      }
      for (int texts = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT)); texts > 0; ) {
        byte character = next(1)[0];
        kept.write(character);
        texts -= character == 0 ? 1 : 0;
      }
      next((flags & HAS_CRC) == 0 ? 0 : 2);
      return kept.toByteArray();
    }

    private void inflateMember(WritableByteChannel out) throws IOException {
      Inflater inflater = new Inflater(true);
      try {
        CRC32 crc = new CRC32();
        while (!inflater.finished()) {
          if (inflater.needsInput()) {
            inflater.setInput(next((int) Math.max(1, Math.min(BUFFER_BYTES, file.size() - at))));
          }
          int count = inflater.inflate(buffer);
          inflated += count;
          if (inflated > InputLimits.expansion(file.size())) {
            throw Refusals.pastLimit(location, "it expands", InputLimits.expansion(file.size()));
          }
          crc.update(buffer, 0, count);
          ByteRange.of(buffer).slice(0, count).copyTo(out);
        }
        at -= inflater.getRemaining();
        if (!Arrays.equals(next(8), footer(crc, inflater.getBytesWritten()))) {
          throw Refusals.corrupt(location, "its CRC does not match its content");
        }
      } catch (DataFormatException e) {
        throw Refusals.corrupt(location, "its compressed data is damaged");
      } finally {
        inflater.end();
      }
    }

    private byte[] next(int length) {
      if (length > file.size() - at) {
        throw Refusals.corrupt(location, "it is truncated");
      }
      try {
        at += length;
        return file.read(at - length, length);
      } catch (IOException e) {
        throw Refusals.cannotRead(location, e);
      }
    }
  }
}
