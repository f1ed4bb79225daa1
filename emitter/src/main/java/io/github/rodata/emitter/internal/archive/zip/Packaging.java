package io.github.rodata.emitter.internal.archive.zip;

import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.u16;
import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.u32;
import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.u64;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.archive.entry.ByteRange;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a zip holds besides the content of its files, in a form to compare. Not thread-safe. */
public final class Packaging {
  /**
   * What a local header or a central record says (APPNOTE 4.3.7), but for sizes and places.
   *
   * @param flags without the one that announces a data descriptor
   * @param extras the extra fields in hex, without that of zip64
   */
  public record Header(int flags, int method, long time, String extras) {}

  /**
   * The headers of a file or a folder.
   *
   * @param mode its external attributes, and the system that gives them their meaning
   * @param streams whether its local header or data descriptor has its true CRC and sizes
   * @param padding the bytes between its end and whatever comes next
   */
  public record Headers(
      Header central, Header local, long mode, String comment, boolean streams, long padding) {}

  private static final int DESCRIPTOR_FLAG = 1 << 3;
  private static final long DESCRIPTOR_SIGNATURE = 0x08074b50L;
  private static final int MAX_DESCRIPTOR_BYTES = 24;
  private static final int ZIP64_EXTRA = 1;

  private final ZipContainer zip;
  private final ZipDirectory directory;

  private Packaging(ZipContainer zip) {
    this.zip = zip;
    this.directory = zip.directory();
  }

  /** Returns the packaging of a container, or null if it is no zip. */
  public static @Nullable Packaging of(Container container) {
    return container instanceof ZipContainer zip ? new Packaging(zip) : null;
  }

  /** Returns its files and folders, in order. A folder's index is -1. */
  public List<Entry> items() {
    return zip.items().stream().map(ZipItem::entry).toList();
  }

  /** Returns where the data of an item lies, by its position in {@link #items}. */
  public long place(int item) {
    return zip.items().get(item).start();
  }

  /** Returns a digest of the bytes before the first entry, such as a launch script. */
  public String preamble() {
    long first = zip.end().directoryStart();
    for (ZipItem item : zip.items()) {
      first = Math.min(first, item.start());
    }
    return digest(zip.file().slice(0, first));
  }

  /** Returns a digest of the archive's comment, and of the bytes after it. */
  public String trailer() {
    return digest(zip.file().slice(zip.end().tail(), zip.size() - zip.end().tail()));
  }

  /** Returns the headers of an item, by its position in {@link #items}. */
  public Headers headers(int position) {
    ZipItem item = zip.items().get(position);
    try {
      byte[] central = directory.record(item.record()).bytes();
      Header listed = header(central, 2, ZipHeader.CENTRAL_BYTES);
      long mode = (long) (central[5] & 0xFF) << 32 | u32(central, 38);
      String comment =
          HexFormat.of().formatHex(central, central.length - u16(central, 32), central.length);
      ZipHeader local = localHeader(item);
      if (local == null) {
        return new Headers(listed, listed, mode, comment, false, 0);
      }
      long dataEnd = item.start() + local.bytes().length + item.entry().storedSize();
      long rest = item.end() - dataEnd;
      int descriptor;
      if ((u16(local.bytes(), 6) & DESCRIPTOR_FLAG) == 0) {
        descriptor = states(item, local.crc(), local.storedSize(), local.size()) ? 0 : -1;
      } else {
        int length = (int) Math.min(rest, MAX_DESCRIPTOR_BYTES);
        descriptor = descriptorLength(item, zip.file().read(dataEnd, length));
      }
      return new Headers(
          listed,
          header(local.bytes(), 0, ZipHeader.LOCAL_BYTES),
          mode,
          comment,
          descriptor >= 0,
          rest - Math.max(0, descriptor));
    } catch (IOException e) {
      throw Refusals.cannotRead(zip.location(item.entry()), e);
    }
  }

  /** Nothing reads the local header of a folder, so a jar that runs may have a damaged one. */
  private @Nullable ZipHeader localHeader(ZipItem item) {
    try {
      return ZipEntryStream.header(zip, item);
    } catch (RodataException e) {
      if (item.isFolder()) {
        return null;
      }
      throw e;
    }
  }

  private static Header header(byte[] bytes, int shift, int nameStart) {
    StringBuilder extras = new StringBuilder();
    int at = nameStart + u16(bytes, 26 + shift);
    int end = at + u16(bytes, 28 + shift);
    while (at < end) {
      boolean whole = at + 4 <= end && at + 4 + u16(bytes, at + 2) <= end;
      int next = whole ? at + 4 + u16(bytes, at + 2) : end;
      if (!whole || u16(bytes, at) != ZIP64_EXTRA) {
        HexFormat.of().formatHex(extras, bytes, at, next);
      }
      at = next;
    }
    int flags = u16(bytes, 6 + shift) & ~DESCRIPTOR_FLAG;
    return new Header(flags, u16(bytes, 8 + shift), u32(bytes, 10 + shift), extras.toString());
  }

  /** Returns the length of the data descriptor in some bytes, or -1 if they hold no true one. */
  private static int descriptorLength(ZipItem item, byte[] bytes) {
    int at = bytes.length >= 4 && u32(bytes, 0) == DESCRIPTOR_SIGNATURE ? 4 : 0;
    if (bytes.length >= at + 20
        && states(item, u32(bytes, at), u64(bytes, at + 4), u64(bytes, at + 12))) {
      return at + 20;
    }
    return bytes.length >= at + 12
            && states(item, u32(bytes, at), u32(bytes, at + 4), u32(bytes, at + 8))
        ? at + 12
        : -1;
  }

  private static boolean states(ZipItem item, long crc, long storedSize, long size) {
    return (int) crc == item.crc()
        && storedSize == item.entry().storedSize()
        && size == item.entry().size();
  }

  private String digest(ByteRange region) {
    try {
      return region.digest();
    } catch (IOException e) {
      throw Refusals.cannotRead(zip.location(), e);
    }
  }
}
