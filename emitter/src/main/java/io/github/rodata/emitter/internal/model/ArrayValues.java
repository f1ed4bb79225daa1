package io.github.rodata.emitter.internal.model;

import io.github.rodata.runtime.ArrayDecoder;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** Looks into arrays of primitives, of strings, and of such arrays, whatever their type. */
public final class ArrayValues {
  /** As many dimensions as the JVM allows. An array that holds itself goes past them. */
  private static final int MAX_DEPTH = 255;

  private ArrayValues() {}

  /** Returns the elements of a primitive array as numbers, and floats as their exact bits. */
  public static long[] bits(Object array) {
    long[] bits = new long[Array.getLength(array)];
    IntToLongFunction element;
    if (array instanceof byte[] bytes) {
      element = i -> bytes[i];
    } else if (array instanceof int[] ints) {
      element = i -> ints[i];
    } else if (array instanceof short[] shorts) {
      element = i -> shorts[i];
    } else if (array instanceof char[] chars) {
      element = i -> chars[i];
    } else if (array instanceof boolean[] flags) {
      element = i -> flags[i] ? 1 : 0;
    } else if (array instanceof float[] floats) {
      element = i -> Float.floatToRawIntBits(floats[i]);
    } else if (array instanceof double[] doubles) {
      element = i -> Double.doubleToRawLongBits(doubles[i]);
    } else {
      element = i -> ((long[]) array)[i];
    }
    Arrays.setAll(bits, element);
    return bits;
  }

  /** Returns the bytes of one element of a primitive array. */
  public static int width(Object array) {
    if (array instanceof byte[] || array instanceof boolean[]) {
      return 1;
    }
    if (array instanceof short[] || array instanceof char[]) {
      return 2;
    }
    return array instanceof int[] || array instanceof float[] ? 4 : 8;
  }

  /** Returns the code by which a blob names an array type, or -1 if it cannot. */
  public static int typeCode(Class<?> arrayType) {
    Class<?> element = arrayType.getComponentType();
    if (element == null) {
      return -1;
    }
    if (element.isArray()) {
      int inner = typeCode(element);
      return inner < 0 ? inner : inner + ArrayDecoder.TYPES.length();
    }
    char letter =
        element == String.class
            ? 'T'
            : element == Object.class ? 'O' : element.descriptorString().charAt(0);
    return ArrayDecoder.TYPES.indexOf(letter);
  }

  /**
   * Visits an array and all that is in it, in pre-order: each array, string and null.
   *
   * @throws IllegalArgumentException if it holds anything else, or itself
   */
  public static void walk(Object array, Consumer<@Nullable Object> visitor) {
    walk(array, visitor, 0);
  }

  private static void walk(@Nullable Object value, Consumer<@Nullable Object> visitor, int depth) {
    if (value != null
        && !(value instanceof String && depth > 0)
        && typeCode(value.getClass()) < 0) {
      throw new IllegalArgumentException(
          "cannot store a "
              + value.getClass().getTypeName()
              + ": use arrays of primitives, of String and of Object, which hold only strings, nulls and such arrays");
    }
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException(
          "the array holds itself, or has more than " + MAX_DEPTH + " levels");
    }
    visitor.accept(value);
    if (value instanceof Object[] elements) {
      for (Object element : elements) {
        walk(element, visitor, depth + 1);
      }
    }
  }

  static Set<String> strings(Object array) {
    Set<String> strings = new HashSet<>();
    walk(
        array,
        value -> {
          if (value instanceof String text) {
            strings.add(text);
          }
        });
    return strings;
  }

  /** Returns bytes that no array of other types or values has (rule F2). */
  static byte[] identity(Object array) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    walk(
        array,
        value -> {
          if (value == null) {
            out.writeBytes(header(0, 0));
          } else if (value instanceof String text) {
            byte[] bytes = Texts.wtf8(text);
            out.writeBytes(header(1, bytes.length));
            out.writeBytes(bytes);
          } else {
            out.writeBytes(header(2 + typeCode(value.getClass()), Array.getLength(value)));
            out.writeBytes(
                value instanceof Object[] ? new byte[0] : bigEndian(bits(value), width(value)));
          }
        });
    return out.toByteArray();
  }

  private static byte[] header(int kind, int length) {
    return ByteBuffer.allocate(6).putShort((short) kind).putInt(length).array();
  }

  public static byte[] bigEndian(long[] values, int width) {
    byte[] bytes = new byte[Math.multiplyExact(values.length, width)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (values[i / width] >> (8 * (width - 1 - i % width)));
    }
    return bytes;
  }

  /** Returns the bytes of its numbers, and of its strings in modified UTF-8. */
  static int dataBytes(Object array) {
    long[] sum = {0};
    walk(
        array,
        value -> {
          if (value instanceof String text) {
            sum[0] += Texts.poolBytes(text);
          } else if (value != null && !(value instanceof Object[])) {
            sum[0] += (long) width(value) * Array.getLength(value);
          }
        });
    return (int) Math.min(Integer.MAX_VALUE, sum[0]);
  }
}
