package io.github.rodata.testing;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.zip.Deflater;

/** The kinds of table that generated code holds, for every type of element. */
public enum NumberTable {
  /** A model's weights, with three decimals. */
  WEIGHTS,
  /** A few large values that come again and again. */
  CODES,
  /** Offsets that grow steadily. */
  OFFSETS,
  NOISE;

  public static final List<Class<?>> TYPES =
      List.of(
          byte.class, short.class, char.class, int.class, long.class, float.class, double.class);

  private DoubleSupplier values(boolean whole) {
    Random random = new Random(1);
    long[] codes = random.longs(300).toArray();
    double[] sum = {0};
    return switch (this) {
      case WEIGHTS -> () -> Math.round(random.nextGaussian() * 1000) / (whole ? 1.0 : 1000.0);
      case CODES -> () -> (double) (codes[random.nextInt(codes.length)] >> 11);
      case OFFSETS -> () -> sum[0] += random.nextInt(9);
      case NOISE -> () -> (double) (random.nextLong() >> 11);
    };
  }

  /** Returns the same array each time. */
  public Object array(Class<?> type, int length) {
    DoubleSupplier values = values(type != float.class && type != double.class);
    Object array = Array.newInstance(type, length);
    for (int i = 0; i < length; i++) {
      double value = values.getAsDouble();
      long whole = (long) value;
      Map<Class<?>, Object> boxed =
          Map.of(
              byte.class,
              (byte) whole,
              short.class,
              (short) whole,
              char.class,
              (char) whole,
              int.class,
              (int) whole,
              long.class,
              whole,
              float.class,
              (float) value,
              double.class,
              value);
      Array.set(array, i, boxed.get(type));
    }
    return array;
  }

  /** Returns the size of an array's big-endian bytes, deflated. */
  public static int deflatedPlain(Object array) {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * Array.getLength(array));
    for (int i = 0; i < Array.getLength(array); i++) {
      Object element = Array.get(array, i);
      if (element instanceof Byte value) {
        bytes.put(value);
      } else if (element instanceof Short || element instanceof Character) {
        bytes.putShort((short) Array.getInt(array, i));
      } else if (element instanceof Integer value) {
        bytes.putInt(value);
      } else if (element instanceof Float value) {
        bytes.putFloat(value);
      } else if (element instanceof Long value) {
        bytes.putLong(value);
      } else {
        bytes.putDouble((Double) element);
      }
    }
    return deflated(Arrays.copyOf(bytes.array(), bytes.position()));
  }

  /** Returns how many bytes of a jar some content takes. */
  public static int deflated(byte[] content) {
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    deflater.setInput(content);
    deflater.finish();
    int size = deflater.deflate(new byte[2 * content.length + 64]);
    deflater.end();
    return size;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
