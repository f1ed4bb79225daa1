package io.github.rodata.emitter.internal.archive.zip;

import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.put16;
import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.put32;
import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.put64;
import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.u16;
import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.u32;
import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.u64;

import io.github.rodata.emitter.internal.archive.entry.ByteRange;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the end records of a zip say (APPNOTE 4.3.14 to 4.3.16). Places count from the start of the
 * file.
 *
 * @param base the place that the archive's own offsets count from: past a launch script if that was
 *     simply put in front, and 0 if the offsets were adjusted for it
 * @param tail the place of the comment's length, which the comment and any padding follow
 */
record ZipEnd(
    long base, long directoryStart, long directorySize, long count, boolean zip64, long tail) {
  private static final long SIGNATURE = 0x06054b50L;
  private static final long ZIP64_SIGNATURE = 0x06064b50L;
  private static final long LOCATOR_SIGNATURE = 0x07064b50L;
  private static final int BYTES = 22;
  private static final int ZIP64_BYTES = 56;
  private static final int LOCATOR_BYTES = 20;
  private static final int MAX_COUNT = 0xFFFF;

  static ZipEnd find(ByteRange file, String location) throws IOException {
    int length = (int) Math.min(file.size(), BYTES + 0xFFFF);
    long start = file.size() - length;
    byte[] last = file.read(start, length);
    for (int at = length - BYTES; at >= 0; at--) {
      if (last[at] != 'P' || u32(last, at) != SIGNATURE) {
        continue;
      }
      int after = at + BYTES + u16(last, at + 20);
      ZipEnd end = after <= length ? parse(file, start + at, location) : null;
      if (end != null && end.endsTheFile(file, Arrays.copyOfRange(last, after, length))) {
        return end;
      }
    }
    if (hasSignature(file, 0, ZipHeader.LOCAL_SIGNATURE)) {
      throw Refusals.corrupt(location, "it is truncated, or its central directory is damaged");
    }
    throw Refusals.refused(
        location, "not a jar or a class file, or truncated. Check the path, or build it again.");
  }

  /** A truncated jar may end in a stored jar, whose end record must not pass for its own. */
  private boolean endsTheFile(ByteRange file, byte[] trailing) throws IOException {
    if (directorySize == 0) {
      return directoryStart == 0;
    }
    if (base == 0) {
      return true;
    }
    for (byte padding : trailing) {
      if (padding != 0 && padding != '\n' && padding != '\r') {
        return false;
      }
    }
    return !followsLocalHeader(file);
  }

  private boolean followsLocalHeader(ByteRange file) throws IOException {
    int length = (int) Math.min(base, 4096);
    byte[] before = file.read(base - length, length);
    for (int at = length - ZipHeader.LOCAL_BYTES; at >= 0; at--) {
      if (u32(before, at) == ZipHeader.LOCAL_SIGNATURE) {
        ZipHeader header = ZipHeader.local(Arrays.copyOfRange(before, at, length));
        if (header != null && at + header.bytes().length == length) {
          return true;
        }
      }
    }
    return false;
  }

  private static @Nullable ZipEnd parse(ByteRange file, long place, String location)
      throws IOException {
    byte[] end = file.read(place, BYTES);
    long zip64Place = zip64Place(file, place);
    boolean zip64 = zip64Place >= 0;
    byte[] wide = zip64 ? file.read(zip64Place, ZIP64_BYTES) : end;
    long count = zip64 ? u64(wide, 32) : u16(end, 10);
    long size = zip64 ? u64(wide, 40) : u32(end, 12);
    long offset = zip64 ? u64(wide, 48) : u32(end, 16);
    long start = (zip64 ? zip64Place : place) - size;
    if (count < 0 || size < 0 || offset < 0 || start < offset) {
      return null;
    }
    if (size > 0 && !hasSignature(file, start, ZipHeader.CENTRAL_SIGNATURE)) {
      return null;
    }
    if ((zip64 ? u32(wide, 16) : u16(end, 4)) != 0) {
      throw Refusals.refused(location, "a part of a split archive. Join the parts first.");
    }
    return new ZipEnd(start - offset, start, size, count, zip64, place + BYTES - 2);
  }

  private static long zip64Place(ByteRange file, long endPlace) throws IOException {
    long locator = endPlace - LOCATOR_BYTES;
    if (!hasSignature(file, locator, LOCATOR_SIGNATURE)) {
      return -1;
    }
    long stated = u64(file.read(locator, LOCATOR_BYTES), 8);
    long usual = locator - ZIP64_BYTES;
    if (stated <= usual && hasSignature(file, stated, ZIP64_SIGNATURE)) {
      return stated;
    }
    return hasSignature(file, usual, ZIP64_SIGNATURE) ? usual : -1;
  }

  private static boolean hasSignature(ByteRange file, long place, long signature)
      throws IOException {
    return place >= 0 && place <= file.size() - 4 && u32(file.read(place, 4), 0) == signature;
  }

  /** Old tools let the count wrap or stick at 65535 instead of writing zip64. */
  boolean agreesWith(int found) {
    return count == found
        || (!zip64 && found > MAX_COUNT && (count == MAX_COUNT || count == (found & MAX_COUNT)));
  }

  /** Returns whether a directory that ends by {@code directoryEnd} needs the zip64 records. */
  static boolean needsZip64(long count, long directoryEnd) {
    return count >= MAX_COUNT || directoryEnd >= ZipHeader.WIDE;
  }

  /** Returns the end records up to the comment's length, for a directory at {@code offset}. */
  static byte[] encode(long count, long offset, long size, boolean zip64) {
    int at = zip64 ? ZIP64_BYTES + LOCATOR_BYTES : 0;
    byte[] end = new byte[at + BYTES - 2];
    if (zip64) {
      put32(end, 0, ZIP64_SIGNATURE);
      put64(end, 4, ZIP64_BYTES - 12);
      put16(end, 12, 45);
      put16(end, 14, 45);
      put64(end, 24, count);
      put64(end, 32, count);
      put64(end, 40, size);
      put64(end, 48, offset);
      put32(end, ZIP64_BYTES, LOCATOR_SIGNATURE);
      put64(end, ZIP64_BYTES + 8, offset + size);
      put32(end, ZIP64_BYTES + 16, 1);
    }
    put32(end, at, SIGNATURE);
    put16(end, at + 8, (int) Math.min(count, MAX_COUNT));
    put16(end, at + 10, (int) Math.min(count, MAX_COUNT));
    put32(end, at + 12, Math.min(size, ZipHeader.WIDE));
    put32(end, at + 16, Math.min(offset, ZipHeader.WIDE));
    return end;
  }
}
