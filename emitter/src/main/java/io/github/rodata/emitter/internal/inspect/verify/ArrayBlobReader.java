package io.github.rodata.emitter.internal.inspect.verify;

import static io.github.rodata.emitter.internal.inspect.verify.BlobReader.require;
import static io.github.rodata.emitter.internal.inspect.verify.BlobReader.take;

import io.github.rodata.emitter.internal.model.Constant;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the records of a blob of arrays as rule F9 says, with no code of the encoder or decoder.
 */
final class ArrayBlobReader {
  private static final List<Class<?>> TYPES =
      List.of(
          byte.class,
          int.class,
          short.class,
          char.class,
          boolean.class,
          long.class,
          float.class,
          double.class,
          String.class,
          Object.class);

  /** By type. Booleans are never plain. */
  private static final List<Integer> PLAIN_WIDTHS = List.of(1, 4, 2, 2, 0, 8, 4, 8);

  private static final int MAX_LEVELS = 255;
  private static final int PLAIN = 0xFF;
  private static final int LAGS = 16;

  private final DataInputStream records;
  private final ByteArrayInputStream layout;
  private final String rests;
  private final Deque<Object> unfilled = new ArrayDeque<>();
  private long numbers;
  private int restsRead;
  private String previous = "";

  private ArrayBlobReader(DataInputStream records) throws IOException {
    this.records = records;
    require(records.readUnsignedByte() == 0, "its layout has an encoding");
    this.layout = new ByteArrayInputStream(take(records, records.readInt()));
    int encoding = records.readUnsignedByte();
    this.rests = BlobReader.text(encoding, take(records, records.readInt()));
  }

  /** Takes records that are all in memory. */
  static List<Constant> read(DataInputStream records, int count) throws IOException {
    ArrayBlobReader reader = new ArrayBlobReader(records);
    List<Object> arrays = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Object array = reader.value(0);
      if (array == null || array instanceof String) {
        throw new IOException("it holds a value that is in no array");
      }
      arrays.add(array);
    }
    require(reader.layout.available() == 0, "its layout goes on after the arrays");
    require(reader.restsRead == reader.rests.length(), "its text goes on after the strings");
    while (!reader.unfilled.isEmpty()) {
      reader.run();
    }
    return arrays.stream().<Constant>map(Constant.Array::new).toList();
  }

  private @Nullable Object value(int level) throws IOException {
    require(level <= MAX_LEVELS, "its arrays are nested too deep");
    int kind = unsigned();
    if (kind == 0) {
      return null;
    }
    return kind % 2 == 1 ? string(kind / 2, unsigned()) : array(kind / 2 - 1, unsigned(), level);
  }

  private String string(int shared, int rest) throws IOException {
    require(shared <= previous.length(), "a string shares more than the one before it has");
    require(rest <= rests.length() - restsRead, "its text ends too soon");
    previous = previous.substring(0, shared) + rests.substring(restsRead, restsRead + rest);
    restsRead += rest;
    return previous;
  }

  private Object array(int code, int length, int level) throws IOException {
    require(code / TYPES.size() < MAX_LEVELS, "an array has too many dimensions");
    Class<?> type = TYPES.get(code % TYPES.size());
    for (int i = code / TYPES.size(); i > 0; i--) {
      type = type.arrayType();
    }
    // Each element takes a byte at least, so a wrong length cannot use up the memory.
    numbers += type.isPrimitive() ? length : 0;
    require(
        type.isPrimitive() ? numbers <= records.available() : length <= layout.available(),
        "it ends too soon");
    Object array = Array.newInstance(type, length);
    if (array instanceof Object[] elements) {
      for (int i = 0; i < length; i++) {
        Object element = value(level + 1);
        require(element == null || type.isInstance(element), "an element does not fit its array");
        elements[i] = element;
      }
    } else if (length > 0) {
      unfilled.add(array);
    }
    return array;
  }

  private int unsigned() throws IOException {
    long value = 0;
    for (int shift = 0, next = 0x80; next >= 0x80; shift += 7) {
      next = layout.read();
      require(next >= 0, "its layout ends too soon");
      value |= (long) (next & 0x7F) << shift;
      require(shift < Integer.SIZE && value <= Integer.MAX_VALUE, "a number is too large");
    }
    return (int) value;
  }

  private void run() throws IOException {
    int encoding = records.readUnsignedByte();
    int size = records.readInt();
    Class<?> type = unfilled.element().getClass();
    boolean plain = encoding == PLAIN;
    int width = plain ? PLAIN_WIDTHS.get(TYPES.indexOf(type.getComponentType())) : encoding % LAGS;
    int lag = plain ? 0 : encoding / LAGS;
    require(width >= 1 && width <= Long.BYTES, "a run has an unknown encoding");
    require(size > 0 && (long) size * width <= records.available(), "a run has a wrong size");
    byte[] data = take(records, size * width);
    int stride = plain ? 1 : size;
    long[] recent = new long[LAGS];
    for (int at = 0; at < size; ) {
      Object array = unfilled.poll();
      if (array == null || array.getClass() != type || Array.getLength(array) > size - at) {
        throw new IOException("a run does not fill whole arrays of one type");
      }
      for (int i = 0, length = Array.getLength(array); i < length; i++, at++) {
        int highest = plain ? at * width : at;
        long number = data[highest];
        for (int lower = 1; lower < width; lower++) {
          number = number << 8 | (data[highest + lower * stride] & 0xFF);
        }
        number += lag > 0 && at >= lag ? recent[(at - lag) % LAGS] : 0;
        recent[at % LAGS] = number;
        set(array, i, number);
      }
    }
  }

  private static void set(Object array, int index, long number) {
    if (array instanceof byte[] bytes) {
      bytes[index] = (byte) number;
    } else if (array instanceof int[] ints) {
      ints[index] = (int) number;
    } else if (array instanceof short[] shorts) {
      shorts[index] = (short) number;
    } else if (array instanceof char[] chars) {
      chars[index] = (char) number;
    } else if (array instanceof boolean[] flags) {
      flags[index] = (number & 1) != 0;
    } else if (array instanceof long[] longs) {
      longs[index] = number;
    } else if (array instanceof float[] floats) {
      floats[index] = Float.intBitsToFloat((int) number);
    } else {
      ((double[]) array)[index] = Double.longBitsToDouble(number);
    }
  }
}
