package io.github.rodata.runtime;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Turns blobs back into strings and bytes.
 *
 * <p>A blob is a count of records, the size of the records when inflated (0 if they are not
 * deflated), and the records. A record is an encoding, a size and that many bytes.
 *
 * <p>This code runs at start-up, in the interpreter. So it leaves what it can to the JDK's native
 * code, and does the rest in short blocks: HotSpot compiles a method after some 200 calls, but a
 * loop only after 60,000 turns.
 */
public final class Decoder {
  /** One byte a character. */
  public static final int LATIN1 = 0;

  /** UTF-8, for text with no lone surrogate. */
  public static final int UTF8 = 1;

  /** The high byte of every character, then the low byte of every character. */
  public static final int PLANES = 2;

  /** As {@link #PLANES}, with the characters at even positions before those at odd ones. */
  public static final int PAIRS = 3;

  /** As {@link #PAIRS}, with each character less the one two places before it. */
  public static final int PAIR_DELTAS = 4;

  /** The bytes before a blob's records. */
  public static final int BLOB_HEADER = 8;

  /** The bytes before a record's data. */
  public static final int RECORD_HEADER = 5;

  private Decoder() {}

  /** Returns the strings of a blob, interned. */
  public static String[] strings(byte[] blob) {
    String[] strings = new String[readInt(blob, 0)];
    byte[] records = records(blob);
    int at = 0;
    for (int i = 0; i < strings.length; i++) {
      int size = readInt(records, at + 1);
      strings[i] = string(records[at], records, at + RECORD_HEADER, size).intern();
      at += RECORD_HEADER + size;
    }
    return strings;
  }

  /** Returns the data of a blob's only record. */
  public static byte[] bytes(byte[] blob) {
    byte[] records = records(blob);
    return Arrays.copyOfRange(records, RECORD_HEADER, RECORD_HEADER + readInt(records, 1));
  }

  /** Removes a string from an array and returns it, or returns null if it is not there. */
  public static @Nullable String take(@Nullable String @Nullable [] strings, int index) {
    if (strings == null) {
      return null;
    }
    String string = strings[index];
    strings[index] = null;
    return string;
  }

  /**
   * Returns the blob that string constants carry, checked. After its first character, a chunk has
   * eight characters for seven bytes: their low seven bits, then their high bits, inverted.
   */
  @SuppressWarnings("deprecation") // This getBytes is a plain array copy.
  public static byte[] unpack(String[] chunks, int crc, Class<?> holder) {
    reserveStack();
    int size = 0;
    for (String chunk : chunks) {
      size += (chunk.length() - 1) / 8 * 7;
    }
    byte[] blob = new byte[size];
    int at = 0;
    for (String chunk : chunks) {
      byte[] packed = new byte[(chunk.length() - 1) / 8 * 8];
      chunk.getBytes(1, 1 + packed.length, packed, 0);
      for (int from = 0, end; from < packed.length; from = end) {
        end = blockEnd(from, packed.length);
        at = unpackBlock(packed, from, end, blob, at);
      }
    }
    CRC32 actual = new CRC32();
    actual.update(blob, 0, size);
    if ((int) actual.getValue() != crc) {
      throw new LinkageError("rodata: damaged blob in ".concat(holder.getName()));
    }
    return blob;
  }

  /**
   * Overflows a stack that is nearly full, since its copy in a package has a large frame. Otherwise
   * the stack could overflow in the initializer of a class of the JDK, which would then be broken
   * for the whole program.
   */
  private static void reserveStack() {}

  /**
   * Blocks start short, so that their method is compiled soon, and grow by multiples of eight, so
   * that the interpreted loop around them has little to do.
   */
  static int blockEnd(int from, int length) {
    int end = from + 16 + (from >> 9 << 3);
    return end < length ? end : length;
  }

  private static int unpackBlock(byte[] packed, int from, int end, byte[] blob, int at) {
    for (int i = from; i < end; i++) {
      int high = ~packed[i + 7];
      for (int last = i + 7; i < last; i++) {
        high <<= 1;
        blob[at++] = (byte) (packed[i] | (high & 0x80));
      }
    }
    return at;
  }

  static byte[] records(byte[] blob) {
    int size = readInt(blob, 4);
    if (size == 0) {
      return Arrays.copyOfRange(blob, BLOB_HEADER, blob.length);
    }
    byte[] records = new byte[size];
    Inflater inflater = new Inflater(true);
    try {
      inflater.setInput(blob, BLOB_HEADER, blob.length - BLOB_HEADER);
      if (inflater.inflate(records) == size) {
        return records;
      }
      throw new LinkageError("rodata: blob ends early");
    } catch (Exception e) {
      // Naming DataFormatException would make the verifier load it at every start.
      throw new LinkageError("rodata: blob does not inflate", e);
    } finally {
      inflater.end();
    }
  }

  @SuppressWarnings("deprecation") // This constructor is a plain array copy.
  static String string(int encoding, byte[] records, int at, int size) {
    if (encoding == LATIN1) {
      return new String(records, 0, at, size);
    }
    if (encoding == UTF8) {
      return new String(records, at, size, StandardCharsets.UTF_8);
    }
    char[] chars = new char[size / 2];
    int stride = encoding == PLANES ? 1 : 2;
    for (int lane = 0; lane < stride; lane++) {
      for (int from = lane, end; from < chars.length; from = end) {
        end = blockEnd(from, chars.length);
        at = weaveBlock(records, at, chars, from, end, stride, encoding == PAIR_DELTAS);
      }
    }
    return new String(chars);
  }

  private static int weaveBlock(
      byte[] planes, int at, char[] chars, int from, int end, int stride, boolean deltas) {
    int length = chars.length;

    for (int i = from; i < end; i += stride, at++) {
      int value = planes[at] << 8 | (planes[at + length] & 0xFF);
      chars[i] = (char) (deltas && i > 1 ? value + chars[i - 2] : value);
    }
    return at;
  }

  static int readInt(byte[] bytes, int at) {
    return bytes[at] << 24
        | (bytes[at + 1] & 0xFF) << 16
        | (bytes[at + 2] & 0xFF) << 8
        | (bytes[at + 3] & 0xFF);
  }
}
