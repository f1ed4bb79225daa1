package io.github.rodata.emitter.internal.format;

import io.github.rodata.emitter.internal.model.ArrayValues;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.runtime.ArrayDecoder;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the records that {@link ArrayDecoder} reads (rule F9). */
final class ArrayEncoder {
  /** An array of this many elements is a run of its own, and so picks its own encoding. */
  private static final int OWN_RUN = 128;

  /** Rows of up to this many numbers are often columns that each grow steadily. */
  private static final int MAX_LAG = 4;

  private static final int MAX_TRIAL = 8_192;

  /** Planes take a loop in the interpreter, so they must save a byte for so many that they have. */
  private static final int PLANE_BYTES_PER_SAVED_BYTE = 16;

  /** A shorter prefix saves less than joining two strings costs. */
  private static final int MIN_SHARED = 2;

  private final ByteArrayOutputStream layout = new ByteArrayOutputStream();
  private final ByteArrayOutputStream runs = new ByteArrayOutputStream();
  private final StringBuilder text = new StringBuilder();
  private final List<Object> run = new ArrayList<>();
  private String previous = "";

  private ArrayEncoder() {}

  static byte[] records(List<Constant.Array> arrays) {
    ArrayEncoder encoder = new ArrayEncoder();
    arrays.forEach(array -> ArrayValues.walk(array.value(), encoder::add));
    encoder.endRun();
    ByteArrayOutputStream records = new ByteArrayOutputStream();
    records.writeBytes(BlobEncoder.record(0, encoder.layout.size(), encoder.layout.toByteArray()));
    records.writeBytes(BlobEncoder.record(encoder.text.toString()));
    records.writeBytes(encoder.runs.toByteArray());
    return records.toByteArray();
  }

  private void add(@Nullable Object value) {
    if (value == null) {
      varint(0);
    } else if (value instanceof String string) {
      addString(string);
    } else {
      int length = Array.getLength(value);
      varint(2 * ArrayValues.typeCode(value.getClass()) + 2);
      varint(length);
      if (length > 0 && !(value instanceof Object[])) {
        Object first = run.isEmpty() ? value : run.get(0);
        if (first.getClass() != value.getClass()
            || Math.max(length, Array.getLength(first)) >= OWN_RUN) {
          endRun();
        }
        run.add(value);
      }
    }
  }

  /** Word lists are sorted, so most of each word is the start of the one before. */
  private void addString(String string) {
    int shared = 0;
    int most = Math.min(string.length(), previous.length());
    while (shared < most && string.charAt(shared) == previous.charAt(shared)) {
      shared++;
    }
    shared = shared < MIN_SHARED ? 0 : shared;
    varint(2 * shared + 1);
    varint(string.length() - shared);
    text.append(string, shared, string.length());
    previous = string;
  }

  private void varint(int value) {
    int rest = value;
    for (; rest > 0x7F; rest >>>= 7) {
      layout.write(rest | 0x80);
    }
    layout.write(rest);
  }

  private void endRun() {
    if (run.isEmpty()) {
      return;
    }
    Object first = run.get(0);
    long[] values =
        run.stream().flatMapToLong(array -> Arrays.stream(ArrayValues.bits(array))).toArray();
    int width = ArrayValues.width(first);
    int lag = bestLag(values, width);
    byte[] planes = planes(deltas(values, lag, width));
    byte[] plain = ArrayValues.bigEndian(values, width);
    // A sample cannot show which values come again, and plain numbers live on that.
    boolean copiedInBulk = first instanceof byte[] || first instanceof int[];
    int handicap = copiedInBulk ? loopCost(planes, lag, values.length) : -1;
    if (!(first instanceof boolean[])
        && BlobEncoder.deflatedSize(plain) <= BlobEncoder.deflatedSize(planes) + handicap) {
      runs.writeBytes(BlobEncoder.record(ArrayDecoder.PLAIN, values.length, plain));
    } else {
      int encoding = planes.length / values.length + lag * ArrayDecoder.LAG;
      runs.writeBytes(BlobEncoder.record(encoding, values.length, planes));
    }
    run.clear();
  }

  private static int bestLag(long[] values, int width) {
    if (values.length < OWN_RUN) {
      return 0;
    }
    long[] sample = Arrays.copyOf(values, Math.min(values.length, MAX_TRIAL));
    int bestLag = 0;
    int best = Integer.MAX_VALUE;
    for (int lag = 0; lag <= MAX_LAG; lag++) {
      byte[] planes = planes(deltas(sample, lag, width));
      int cost = BlobEncoder.trial(planes) + loopCost(planes, lag, sample.length);
      if (cost < best) {
        best = cost;
        bestLag = lag;
      }
    }
    return bestLag;
  }

  private static int loopCost(byte[] planes, int lag, int count) {
    return (planes.length + (lag > 0 ? count : 0)) / PLANE_BYTES_PER_SAVED_BYTE;
  }

  /** The decoder cuts each sum to the element's width, so a difference needs no more than that. */
  private static long[] deltas(long[] values, int lag, int width) {
    int unused = Long.SIZE - 8 * width;
    long[] deltas = new long[values.length];
    for (int i = 0; i < values.length; i++) {
      deltas[i] = (values[i] - (lag > 0 && i >= lag ? values[i - lag] : 0)) << unused >> unused;
    }
    return deltas;
  }

  /** Returns as few planes as hold every value with its sign, the highest first. */
  private static byte[] planes(long[] values) {
    long magnitudes = 0;
    for (long value : values) {
      magnitudes |= value ^ (value >> 63);
    }
    int count = (Long.SIZE - Long.numberOfLeadingZeros(magnitudes)) / 8 + 1;
    byte[] planes = new byte[Math.multiplyExact(count, values.length)];
    for (int plane = 0, at = 0; plane < count; plane++) {
      for (long value : values) {
        planes[at++] = (byte) (value >> (8 * (count - 1 - plane)));
      }
    }
    return planes;
  }
}
