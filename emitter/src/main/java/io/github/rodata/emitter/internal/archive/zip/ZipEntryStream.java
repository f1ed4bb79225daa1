package io.github.rodata.emitter.internal.archive.zip;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * The content of one entry. It never gives more than the stated size, and it checks the CRC with
 * the last byte. It fails with a {@link RodataException} that names the entry.
 */
final class ZipEntryStream extends InputStream {
  /** Holds the longest local header, and nearly every class with its header in one read. */
  private static final int BUFFER_BYTES = 1 << 18;

  private final ZipContainer zip;
  private final ZipItem item;
  private final byte[] buffer;
  private final CRC32 crc = new CRC32();
  private final long dataEnd;
  private @Nullable Inflater inflater;
  private long nextPlace;
  private int position;
  private int limit;
  private long remaining;
  private boolean closed;

  ZipEntryStream(ZipContainer zip, ZipItem item) {
    this.zip = zip;
    this.item = item;
    buffer = head(zip, item);
    position = header(zip, item, buffer).bytes().length;
    dataEnd = item.start() + position + item.entry().storedSize();
    limit = (int) Math.min(buffer.length, dataEnd - item.start());
    nextPlace = item.start() + limit;
    remaining = item.entry().size();
    if (item.deflated() && item.entry().storedSize() > 0) {
      inflater = zip.borrowInflater();
    }
    if (remaining == 0) {
      finish();
    }
  }

  /** Returns an item's local header, checked against its central record. */
  static ZipHeader header(ZipContainer zip, ZipItem item) {
    return header(zip, item, head(zip, item));
  }

  private static ZipHeader header(ZipContainer zip, ZipItem item, byte[] head) {
    ZipHeader header = ZipHeader.local(head);
    if (header == null
        || !header.name().equals(item.entry().name())
        || header.bytes().length + item.entry().storedSize() > item.end() - item.start()) {
      throw Refusals.corrupt(
          zip.location(item.entry()), "its local header does not match the central directory");
    }
    return header;
  }

  private static byte[] head(ZipContainer zip, ZipItem item) {
    try {
      return zip.readAhead()
          .read(item.start(), (int) Math.min(BUFFER_BYTES, item.end() - item.start()));
    } catch (IOException e) {
      throw Refusals.cannotRead(zip.location(item.entry()), e);
    }
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int at, int length) {
    Objects.checkFromIndexSize(at, length, into.length);
    if (length == 0) {
      return 0;
    }
    if (remaining == 0) {
      return -1;
    }
    if (closed) {
      throw new IllegalStateException("closed: " + zip.location(item.entry()));
    }
    int count = next(into, at, (int) Math.min(length, remaining));
    if (count == 0) {
      throw corrupt("it is shorter than its stated size");
    }
    crc.update(into, at, count);
    remaining -= count;
    if (remaining == 0) {
      finish();
    }
    return count;
  }

  private void finish() {
    if (inflater != null && next(new byte[1], 0, 1) != 0) {
      throw corrupt("it is longer than its stated size");
    }
    if ((int) crc.getValue() != item.crc() && item.entry().kind() != Entry.Kind.PACKED) {
      throw corrupt("its CRC does not match its content");
    }
    close();
  }

  /** Returns how many bytes it gave, which is 0 only at the end of the data. */
  private int next(byte[] into, int at, int length) {
    if (inflater == null) {
      int count = Math.min(length, fill());
      System.arraycopy(buffer, position, into, at, count);
      position += count;
      return count;
    }
    try {
      while (!inflater.finished()) {
        boolean drained = inflater.needsInput() && fill() == 0;
        if (position < limit) {
          inflater.setInput(buffer, position, limit - position);
          position = limit;
        }
        int count = inflater.inflate(into, at, length);
        if (count > 0) {
          return count;
        }
        if (drained && !inflater.finished()) {
          throw corrupt("its compressed data ends too soon");
        }
      }
      return 0;
    } catch (DataFormatException e) {
      throw corrupt("its compressed data is damaged");
    }
  }

  /** Returns how many bytes the buffer has ready, after reading more if it had none. */
  private int fill() {
    if (position == limit && nextPlace < dataEnd) {
      position = 0;
      limit = (int) Math.min(buffer.length, dataEnd - nextPlace);
      try {
        zip.file().read(nextPlace, buffer, 0, limit);
      } catch (IOException e) {
        throw Refusals.cannotRead(zip.location(item.entry()), e);
      }
      nextPlace += limit;
    }
    return limit - position;
  }

  private RodataException corrupt(String detail) {
    close();
    return Refusals.corrupt(zip.location(item.entry()), detail);
  }

  @Override
  public void close() {
    closed = true;
    if (inflater != null) {
      zip.giveBack(inflater);
      inflater = null;
    }
  }
}
