package io.github.rodata.emitter.internal.archive.zip;

import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.put16;
import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.put32;
import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.put64;
import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.u16;
import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.u32;
import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.u64;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.internal.archive.entry.Payload;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A local header or a central record (APPNOTE 4.3.7 and 4.3.12), which share most fields. */
public final class ZipHeader {
  static final long LOCAL_SIGNATURE = 0x04034b50L;
  static final long CENTRAL_SIGNATURE = 0x02014b50L;
  static final int LOCAL_BYTES = 30;
  static final int CENTRAL_BYTES = 46;

  /** Stands in a 32-bit field whose value is in a zip64 field. */
  static final long WIDE = 0xFFFFFFFFL;

  static final int STORED = 0;
  static final int DEFLATED = 8;

  // Places in a local header. In a central record each is two bytes further on.
  private static final int VERSION_NEEDED = 4;
  private static final int FLAGS = 6;
  private static final int METHOD = 8;
  private static final int CRC = 14;
  private static final int STORED_SIZE = 18;
  private static final int SIZE = 22;
  private static final int NAME_LENGTH = 26;
  private static final int EXTRA_LENGTH = 28;

  // Places in a central record alone.
  private static final int SYSTEM = 5;
  private static final int COMMENT_LENGTH = 32;
  private static final int DISK = 34;
  private static final int INTERNAL_ATTRIBUTES = 36;
  private static final int MODE = 38;
  private static final int OFFSET = 42;

  private static final int UNIX = 3;
  private static final int FILE_TYPE = 0xF000;
  private static final int LINK = 0xA000;

  private static final int ENCRYPTED_FLAG = 1;
  private static final int DESCRIPTOR_FLAG = 1 << 3;
  private static final int UTF8_FLAG = 1 << 11;

  private static final int ZIP64_EXTRA = 0x0001;
  private static final int NTFS_TIME_EXTRA = 0x000a;
  private static final int UNIX_TIME_EXTRA = 0x5455;
  private static final int OLD_UNIX_TIME_EXTRA = 0x5855;

  private byte[] bytes;
  private final int shift;

  private ZipHeader(byte[] bytes, int shift) {
    this.bytes = bytes;
    this.shift = shift;
  }

  /** Returns a copy of the local header at the start of an array, or null if none is whole. */
  static @Nullable ZipHeader local(byte[] bytes) {
    if (bytes.length < LOCAL_BYTES || u32(bytes, 0) != LOCAL_SIGNATURE) {
      return null;
    }
    int length = LOCAL_BYTES + u16(bytes, NAME_LENGTH) + u16(bytes, EXTRA_LENGTH);
    return length > bytes.length ? null : new ZipHeader(Arrays.copyOf(bytes, length), 0);
  }

  public static ZipHeader central(byte[] bytes) {
    return new ZipHeader(bytes, 2);
  }

  /** Returns the length of the central record whose fixed part is at {@code at}. */
  static int centralLength(byte[] bytes, int at) {
    return CENTRAL_BYTES
        + u16(bytes, at + NAME_LENGTH + 2)
        + u16(bytes, at + EXTRA_LENGTH + 2)
        + u16(bytes, at + COMMENT_LENGTH);
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Returns the name as the JDK reads it: as UTF-8, whatever the flags say. */
  String name() {
    return new String(bytes, nameStart(), u16(bytes, NAME_LENGTH + shift), UTF_8);
  }

  boolean isEncrypted() {
    return (u16(bytes, FLAGS + shift) & ENCRYPTED_FLAG) != 0;
  }

  /** Returns whether a central record is that of a symbolic link, as Info-ZIP writes one. */
  boolean isLink() {
    return bytes[SYSTEM] == UNIX && (u16(bytes, MODE + 2) & FILE_TYPE) == LINK;
  }

  int method() {
    return u16(bytes, METHOD + shift);
  }

  long crc() {
    return u32(bytes, CRC + shift);
  }

  public long size() {
    return number(SIZE + shift, 0);
  }

  long storedSize() {
    return number(STORED_SIZE + shift, wide(SIZE + shift));
  }

  public long offset() {
    return number(OFFSET, wide(SIZE + shift) + wide(STORED_SIZE + shift));
  }

  /** Describes new data, which has no descriptor after it. */
  void describe(Payload payload, long offset) throws IOException {
    put16(bytes, FLAGS + shift, u16(bytes, FLAGS + shift) & ~DESCRIPTOR_FLAG);
    put16(bytes, METHOD + shift, payload.deflated() ? DEFLATED : STORED);
    put32(bytes, CRC + shift, payload.crc());
    setNumbers(payload.size(), payload.data().size(), offset, false);
  }

  /** Points a central record at a new place. */
  public void moveTo(long offset) throws IOException {
    if (offset < WIDE && wide(OFFSET) == 0) {
      put32(bytes, OFFSET, offset);
    } else {
      setNumbers(size(), storedSize(), offset, wide(SIZE + shift) + wide(STORED_SIZE + shift) > 0);
    }
  }

  /** Returns a header for another name with this one's time and mode, and nothing else of it. */
  ZipHeader sibling(String name) throws IOException {
    ByteArrayOutputStream times = new ByteArrayOutputStream();
    for (int at = extraStart(); isExtra(at); at = nextExtra(at)) {
      int id = u16(bytes, at);
      if (id == UNIX_TIME_EXTRA || id == NTFS_TIME_EXTRA || id == OLD_UNIX_TIME_EXTRA) {
        times.write(bytes, at, nextExtra(at) - at);
      }
    }
    ZipHeader sibling = new ZipHeader(bytes, shift);
    sibling.assemble(name.getBytes(UTF_8), times.toByteArray(), new byte[0]);
    put16(sibling.bytes, VERSION_NEEDED + shift, 20);
    put16(sibling.bytes, FLAGS + shift, UTF8_FLAG);
    if (isCentral()) {
      put16(sibling.bytes, INTERNAL_ATTRIBUTES, 0);
    }
    return sibling;
  }

  /** Takes the mode of another central record, and the system that gives it its meaning. */
  void takeMode(ZipHeader other) {
    System.arraycopy(other.bytes, 4, bytes, 4, 2);
    System.arraycopy(other.bytes, MODE, bytes, MODE, 4);
  }

  private void setNumbers(long size, long storedSize, long offset, boolean keepWide)
      throws IOException {
    // A local header holds both sizes in its zip64 field, or neither (APPNOTE 4.5.3).
    boolean wideSizes = keepWide || size >= WIDE || storedSize >= WIDE;
    boolean wideOffset = isCentral() && offset >= WIDE;
    put32(bytes, SIZE + shift, wideSizes ? WIDE : size);
    put32(bytes, STORED_SIZE + shift, wideSizes ? WIDE : storedSize);
    if (isCentral()) {
      put32(bytes, OFFSET, wideOffset ? WIDE : offset);
      put16(bytes, DISK, 0);
    }
    ByteArrayOutputStream extras = new ByteArrayOutputStream();
    if (wideSizes || wideOffset) {
      byte[] zip64 = new byte[4 + (wideSizes ? 16 : 0) + (wideOffset ? 8 : 0)];
      put16(zip64, 0, ZIP64_EXTRA);
      put16(zip64, 2, zip64.length - 4);
      if (wideSizes) {
        put64(zip64, 4, size);
        put64(zip64, 12, storedSize);
      }
      if (wideOffset) {
        put64(zip64, zip64.length - 8, offset);
      }
      extras.writeBytes(zip64);
      put16(bytes, VERSION_NEEDED + shift, Math.max(45, u16(bytes, VERSION_NEEDED + shift)));
    }
    int old = zip64Extra();
    int from = old < 0 ? extraEnd() : old;
    int to = old < 0 ? extraEnd() : nextExtra(old);
    extras.write(bytes, extraStart(), from - extraStart());
    extras.write(bytes, to, extraEnd() - to);
    assemble(
        Arrays.copyOfRange(bytes, nameStart(), extraStart()),
        extras.toByteArray(),
        Arrays.copyOfRange(bytes, extraEnd(), bytes.length));
  }

  private void assemble(byte[] name, byte[] extras, byte[] comment) throws IOException {
    int length = nameStart() + name.length + extras.length + comment.length;
    // APPNOTE 4.4.10 advises this bound, and recent JDKs refuse a jar that passes it.
    if (length > Math.max(0xFFFF, bytes.length) || extras.length > 0xFFFF) {
      throw new IOException("the name and extra fields of an entry would pass 65535 bytes");
    }
    bytes = Arrays.copyOf(bytes, length);
    put16(bytes, NAME_LENGTH + shift, name.length);
    put16(bytes, EXTRA_LENGTH + shift, extras.length);
    if (isCentral()) {
      put16(bytes, COMMENT_LENGTH, comment.length);
    }
    System.arraycopy(name, 0, bytes, nameStart(), name.length);
    System.arraycopy(extras, 0, bytes, extraStart(), extras.length);
    System.arraycopy(comment, 0, bytes, extraEnd(), comment.length);
  }

  /** Reads a 32-bit field, or the zip64 value that it stands for. */
  private long number(int field, int widerBefore) {
    long value = u32(bytes, field);
    int zip64 = value == WIDE ? zip64Extra() : -1;
    int at = zip64 + 4 + 8 * widerBefore;
    return zip64 >= 0 && at + 8 <= nextExtra(zip64) ? u64(bytes, at) : value;
  }

  private int wide(int field) {
    return u32(bytes, field) == WIDE ? 1 : 0;
  }

  private int zip64Extra() {
    for (int at = extraStart(); isExtra(at); at = nextExtra(at)) {
      if (u16(bytes, at) == ZIP64_EXTRA) {
        return at;
      }
    }
    return -1;
  }

  /** Aligners pad the extra fields with bytes that are no field, so a walk may end early. */
  private boolean isExtra(int at) {
    return at + 4 <= extraEnd() && nextExtra(at) <= extraEnd();
  }

  private int nextExtra(int at) {
    return at + 4 + u16(bytes, at + 2);
  }

  private boolean isCentral() {
    return shift != 0;
  }

  private int nameStart() {
    return isCentral() ? CENTRAL_BYTES : LOCAL_BYTES;
  }

  private int extraStart() {
    return nameStart() + u16(bytes, NAME_LENGTH + shift);
  }

  private int extraEnd() {
    return extraStart() + u16(bytes, EXTRA_LENGTH + shift);
  }
}
