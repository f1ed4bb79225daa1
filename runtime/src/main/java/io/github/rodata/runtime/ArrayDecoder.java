package io.github.rodata.runtime;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns a blob back into arrays.
 *
 * <p>The first record is the layout: the values in pre-order, as varints. The second is the text of
 * all the strings. Each further one is a run of numbers, which fills one or more arrays in turn.
 *
 * <p>Like {@link Decoder}, whose methods are copied into it, this is written for the interpreter.
 */
public final class ArrayDecoder {
  /** The innermost element types, by their codes. Each further dimension adds ten to a code. */
  public static final String TYPES = "BISCZJFDTO";

  /** In the encoding of a run: the elements follow each other whole, highest byte first. */
  public static final int PLAIN = -1;

  /** Otherwise the encoding is the count of byte planes, plus this times the lag of the deltas. */
  public static final int LAG = 16;

  private final byte[] records;

  /** The text of the strings, or null if it is Latin-1 and so is read from the records. */
  private final @Nullable String text;

  private int layoutAt = Decoder.RECORD_HEADER;
  private int textAt;
  private int nextRun;
  private String previous = "";
  private byte[] latin1 = new byte[64];
  private Object run = "";
  private int runLength;
  private int runAt;
  private String[] strings = new String[16];
  private int stringCount;

  private ArrayDecoder(byte[] records) {
    this.records = records;
    int at = Decoder.RECORD_HEADER + Decoder.readInt(records, 1);
    int size = Decoder.readInt(records, at + 1);
    boolean narrow = records[at] == Decoder.LATIN1;
    text = narrow ? null : Decoder.string(records[at], records, at + Decoder.RECORD_HEADER, size);
    textAt = narrow ? at + Decoder.RECORD_HEADER : 0;
    nextRun = at + Decoder.RECORD_HEADER + size;
  }

  /** Returns the arrays of a blob, with their strings interned. */
  public static @Nullable Object[] arrays(byte[] blob) {
    @Nullable Object[] arrays = new Object[Decoder.readInt(blob, 0)];
    new ArrayDecoder(Decoder.records(blob)).fill(arrays, arrays.length);
    return arrays;
  }

  /** As {@link #arrays}, with one more element at the end, which refers to all the strings. */
  public static @Nullable Object[] arraysAndStrings(byte[] blob) {
    int count = Decoder.readInt(blob, 0);
    @Nullable Object[] arrays = new Object[count + 1];
    ArrayDecoder decoder = new ArrayDecoder(Decoder.records(blob));
    decoder.fill(arrays, count);
    arrays[count] = decoder.resized(decoder.stringCount);
    return arrays;
  }

  /** Removes an array and returns it, or returns null if it is not there. No two get the same. */
  public static @Nullable Object claim(@Nullable Object @Nullable [] arrays, int index) {
    if (arrays == null) {
      return null;
    }
    synchronized (arrays) {
      Object array = arrays[index];
      arrays[index] = null;
      return array;
    }
  }

  /** Returns a value with fresh arrays at every level. */
  public static @Nullable Object copy(@Nullable Object value) {
    if (value instanceof Object[]) {
      @Nullable Object[] copy = ((Object[]) value).clone();
      for (int i = value instanceof String[] ? copy.length : 0; i < copy.length; i++) {
        if (!(copy[i] instanceof String)) {
          copy[i] = copy(copy[i]);
        }
      }
      return copy;
    } else if (value instanceof int[]) {
      return ((int[]) value).clone();
    } else if (value instanceof byte[]) {
      return ((byte[]) value).clone();
    } else if (value instanceof short[]) {
      return ((short[]) value).clone();
    } else if (value instanceof char[]) {
      return ((char[]) value).clone();
    } else if (value instanceof long[]) {
      return ((long[]) value).clone();
    } else if (value instanceof double[]) {
      return ((double[]) value).clone();
    } else if (value instanceof float[]) {
      return ((float[]) value).clone();
    }
    return value instanceof boolean[] ? ((boolean[]) value).clone() : value;
  }

  private void fill(@Nullable Object[] array, int length) {
    for (int i = 0; i < length; i++) {
      array[i] = value();
    }
  }

  /**
   * Reads 0 for null, or an odd number for a string that starts with half as many characters of the
   * one before, or an even number for an array. A length follows the last two.
   */
  private @Nullable Object value() {
    int code = varint();
    if (code == 0) {
      return null;
    }
    int length = varint();
    if ((code & 1) != 0) {
      if (stringCount == strings.length) {
        strings = resized(2 * stringCount);
      }
      String string = nextString(code >> 1, length).intern();
      strings[stringCount++] = string;
      return string;
    }
    int type = (code >> 1) - 1;
    Object array = create(type, length);
    if (type >= 8) {
      fill((Object[]) array, length);
    } else if (length > 0) {
      if (runAt == runLength) {
        readRun(type);
      }
      System.arraycopy(run, runAt, array, 0, length);
      runAt += length;
    }
    return array;
  }

  /** {@code Arrays.copyOf} would make the array by reflection, which is slow in the interpreter. */
  private String[] resized(int capacity) {
    String[] copy = new String[capacity];
    System.arraycopy(strings, 0, copy, 0, stringCount);
    return copy;
  }

  @SuppressWarnings("deprecation") // This constructor is a plain array copy.
  private String nextString(int shared, int rest) {
    int from = textAt;
    textAt += rest;
    if (text != null) {
      previous = previous.substring(0, shared).concat(text.substring(from, textAt));
      return previous;
    }
    if (shared + rest > latin1.length) {
      latin1 = Arrays.copyOf(latin1, shared + rest);
    }
    System.arraycopy(records, from, latin1, shared, rest);
    return new String(latin1, 0, 0, shared + rest);
  }

  private int varint() {
    int first = records[layoutAt++];
    return first >= 0 ? first : (first & 0x7F) | varint() << 7;
  }

  private static Object create(int type, int length) {
    switch (type) {
      case 0:
        return new byte[length];
      case 1:
        return new int[length];
      case 2:
        return new short[length];
      case 3:
        return new char[length];
      case 4:
        return new boolean[length];
      case 5:
        return new long[length];
      case 6:
        return new float[length];
      case 7:
        return new double[length];
      case 8:
        return new String[length];
      case 9:
        return new Object[length];
      default:
        return Array.newInstance(create(type - 10, 0).getClass(), length);
    }
  }

  /** A run is an encoding, a count of elements, and their bytes. */
  private void readRun(int type) {
    int encoding = records[nextRun];
    int length = Decoder.readInt(records, nextRun + 1);
    int at = nextRun + Decoder.RECORD_HEADER;
    run = create(type, length);
    runLength = length;
    runAt = 0;
    if (encoding == PLAIN && type == 0) {
      System.arraycopy(records, at, run, 0, length);
      nextRun = at + length;
    } else if (encoding == PLAIN && type == 1) {
      ByteBuffer.wrap(records, at, 4 * length).asIntBuffer().get((int[]) run);
      nextRun = at + 4 * length;
    } else {
      // The buffers of the other types are not in the JDK's archive, and take 30 KB to load.
      int plainWidth = encoding != PLAIN ? 0 : type < 4 ? 2 : type == 6 ? 4 : 8;
      nextRun = at + (encoding == PLAIN ? plainWidth : encoding % LAG) * length;
      long[] values = new long[length];
      for (int from = 0, end; from < length; from = end) {
        end = Decoder.blockEnd(from, length);
        weave(at, plainWidth, encoding / LAG, values, from, end, type);
      }
    }
  }

  /**
   * Joins the bytes of a block's numbers, highest first, and undoes its deltas. They are in planes
   * if the plain width is 0.
   */
  private void weave(
      int start, int plainWidth, int lag, long[] values, int from, int end, int type) {
    byte[] bytes = records;
    int step = plainWidth == 0 ? 1 : plainWidth;
    int stride = plainWidth == 0 ? values.length : 1;
    int span = plainWidth == 0 ? nextRun - start : plainWidth;
    for (int i = from; i < end; i++) {
      int at = start + i * step;
      int limit = at + span;
      long value = bytes[at];
      while ((at += stride) < limit) {
        value = value << 8 | (bytes[at] & 0xFF);
      }
      if (lag > 0) {
        value += i < lag ? 0 : values[i - lag];
        values[i] = value;
      }
      switch (type) {
        case 0:
          ((byte[]) run)[i] = (byte) value;
          break;
        case 1:
          ((int[]) run)[i] = (int) value;
          break;
        case 2:
          ((short[]) run)[i] = (short) value;
          break;
        case 3:
          ((char[]) run)[i] = (char) value;
          break;
        case 4:
          ((boolean[]) run)[i] = value != 0;
          break;
        case 5:
          ((long[]) run)[i] = value;
          break;
        case 6:
          ((float[]) run)[i] = Float.intBitsToFloat((int) value);
          break;
        default:
          ((double[]) run)[i] = Double.longBitsToDouble(value);
      }
    }
  }
}
