package io.github.rodata.emitter.internal.archive.tar;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** One header block, in any of the layouts that share their fields: v7, ustar, pax and GNU. */
final class TarHeader {
  static final int BYTES = 512;

  private static final int NAME_BYTES = 100;
  private static final int SIZE = 124;
  private static final int SIZE_BYTES = 12;
  private static final int CHECKSUM = 148;
  private static final int CHECKSUM_BYTES = 8;
  private static final int TYPE = 156;
  private static final int LINK_TARGET = 157;
  private static final int MAGIC = 257;
  private static final int PREFIX = 345;
  private static final int PREFIX_BYTES = 155;
  private static final int SPARSE_CONTINUES = 482;
  private static final long OCTAL_SIZES = 1L << 33;

  private final byte[] block;

  TarHeader(byte[] block) {
    this.block = block;
  }

  /** Returns a length with the zeros that fill its last block. */
  static long padded(long length) {
    return (length + BYTES - 1) / BYTES * BYTES;
  }

  /** Old tools summed signed bytes. */
  boolean hasItsChecksum() {
    long stated = number(CHECKSUM, CHECKSUM_BYTES);
    return stated > 0 && (stated == sum(block, 0xFF) || stated == sum(block, -1));
  }

  private static long sum(byte[] block, int mask) {
    long sum = 0;
    for (int at = 0; at < BYTES; at++) {
      sum += at >= CHECKSUM && at < CHECKSUM + CHECKSUM_BYTES ? ' ' : block[at] & mask;
    }
    return sum;
  }

  char type() {
    return (char) (block[TYPE] & 0xFF);
  }

  /** Returns the length of its data, or a negative number if the field is damaged. */
  long size() {
    // GNU tar does not even read that of a hard link.
    return type() == '1' ? 0 : number(SIZE, SIZE_BYTES);
  }

  /** GNU's layout has another magic, and other fields in the place of the prefix. */
  String name() {
    String prefix = text(block, MAGIC, 6).equals("ustar") ? text(block, PREFIX, PREFIX_BYTES) : "";
    return (prefix.isEmpty() ? "" : prefix + "/") + text(block, 0, NAME_BYTES);
  }

  String linkTarget() {
    return text(block, LINK_TARGET, NAME_BYTES);
  }

  /** Returns whether more blocks of GNU's map of a sparse file come before its data. */
  boolean continuesSparseMap() {
    return type() == 'S' && block[SPARSE_CONTINUES] != 0;
  }

  /** Returns the block with another size, and the checksum to go with it. */
  byte[] withSize(long size) {
    byte[] changed = block.clone();
    if (size < OCTAL_SIZES) {
      putOctal(changed, SIZE, SIZE_BYTES - 1, size);
      changed[SIZE + SIZE_BYTES - 1] = (byte) (block[SIZE + SIZE_BYTES - 1] == ' ' ? ' ' : 0);
    } else {
      ByteBuffer.wrap(changed, SIZE, SIZE_BYTES).putInt(Integer.MIN_VALUE).putLong(size);
    }
    putOctal(changed, CHECKSUM, 6, sum(changed, 0xFF));
    changed[CHECKSUM + 6] = 0;
    changed[CHECKSUM + 7] = ' ';
    return changed;
  }

  /** Returns the block without the two fields that depend on the length of the data. */
  byte[] withoutSize() {
    byte[] rest = block.clone();
    Arrays.fill(rest, SIZE, SIZE + SIZE_BYTES, (byte) 0);
    Arrays.fill(rest, CHECKSUM, CHECKSUM + CHECKSUM_BYTES, (byte) 0);
    return rest;
  }

  private static void putOctal(byte[] block, int at, int digits, long value) {
    String octal = Long.toOctalString(value);
    byte[] text = ("0".repeat(digits - octal.length()) + octal).getBytes(US_ASCII);
    System.arraycopy(text, 0, block, at, digits);
  }

  /** Reads octal digits, or GNU's binary form. It gives -1 for anything else. */
  private long number(int at, int length) {
    if (block[at] < 0) {
      ByteBuffer binary = ByteBuffer.wrap(block, at, length);
      return length == SIZE_BYTES && binary.getInt() == Integer.MIN_VALUE ? binary.getLong() : -1;
    }
    long value = 0;
    // An old tool leaves a NUL in front where the field before is full.
    int skip = block[at] == 0 ? 1 : 0;
    for (char digit : text(block, at + skip, length - skip).strip().toCharArray()) {
      if (digit == ' ') {
        break;
      }
      if (digit < '0' || digit > '7') {
        return -1;
      }
      value = value * 8 + digit - '0';
    }
    return value;
  }

  /** Reads a field up to its first NUL. */
  static String text(byte[] bytes, int at, int room) {
    int length = 0;
    while (length < room && bytes[at + length] != 0) {
      length++;
    }
    return new String(bytes, at, length, UTF_8);
  }
}
