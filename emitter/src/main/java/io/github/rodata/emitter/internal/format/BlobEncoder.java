package io.github.rodata.emitter.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Texts;
import io.github.rodata.runtime.Decoder;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;

/**
 * Writes the blobs that {@link Decoder} reads.
 *
 * <p>A text gets the encoding that deflates best, with a handicap for UTF-8. Lexer and parser
 * tables are arrays of 16-bit numbers, often (count, value) pairs, and split into byte planes they
 * deflate to about three quarters of what their UTF-8 does. The records of a blob are deflated
 * together, so that similar texts share their repeats.
 */
public final class BlobEncoder {
  /** Below this many characters, a trial compression says little and the raw size decides. */
  private static final int MIN_TRIAL = 256;

  private static final int MAX_TRIAL = 32_768;

  /** An inflater takes longer to set up than this many bytes take to load. */
  private static final int MIN_SAVING = 128;

  /**
   * In percent. A cold JVM decodes UTF-8 several times slower than planes, so it must save more.
   */
  private static final int UTF8_HANDICAP = 140;

  private static final int[] TABLE_ENCODINGS = {Decoder.PLANES, Decoder.PAIRS, Decoder.PAIR_DELTAS};

  private BlobEncoder() {}

  public static byte[] encode(List<Constant> constants) {
    byte[] records = records(constants);
    byte[] deflated =
        records.length > MIN_SAVING ? deflate(records, Deflater.DEFAULT_COMPRESSION) : records;
    boolean pays = records.length - deflated.length >= Math.max(MIN_SAVING, records.length / 32);
    byte[] body = pays ? deflated : records;
    // An Inflater without the zlib wrapper asks for one byte past the end of its data.
    return ByteBuffer.allocate(Decoder.BLOB_HEADER + body.length + (pays ? 1 : 0))
        .putInt(constants.size())
        .putInt(pays ? records.length : 0)
        .put(body)
        .array();
  }

  public static boolean isDeflated(byte[] blob) {
    return ByteBuffer.wrap(blob).getInt(4) != 0;
  }

  /** Returns about how many bytes of a jar the constants take while they are in a class. */
  static int sizeInJar(List<Constant> constants) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    constants.forEach(
        constant ->
            all.writeBytes(
                constant.match(
                    text -> Texts.wtf8(text.value()),
                    Constant.Bytes::value,
                    Constant.Array::identity)));
    return deflatedSize(all.toByteArray());
  }

  public static int deflatedSize(byte[] data) {
    return deflate(data, Deflater.DEFAULT_COMPRESSION).length;
  }

  private static byte[] records(List<Constant> constants) {
    ByteArrayOutputStream records = new ByteArrayOutputStream();
    List<Constant.Array> arrays = new ArrayList<>();
    for (Constant constant : constants) {
      constant
          .<Runnable>match(
              text -> () -> records.writeBytes(record(text.value())),
              bytes ->
                  () -> records.writeBytes(record(Decoder.LATIN1, bytes.size(), bytes.value())),
              array -> () -> arrays.add(array))
          .run();
    }
    // A holder has one kind of constant, and arrays share their records.
    return arrays.isEmpty() ? records.toByteArray() : ArrayEncoder.records(arrays);
  }

  static byte[] record(String text) {
    int encoding = choose(text);
    byte[] data = encode(text, encoding);
    return record(encoding, data.length, data);
  }

  static byte[] record(int encoding, int count, byte[] data) {
    ByteBuffer record = ByteBuffer.allocate(Decoder.RECORD_HEADER + data.length);
    return record.put((byte) encoding).putInt(count).put(data).array();
  }

  private static int choose(String text) {
    if (Texts.isLatin1(text)) {
      return Decoder.LATIN1;
    }
    boolean wellFormed = Texts.isWellFormed(text);
    if (text.length() < MIN_TRIAL) {
      boolean denser = wellFormed && text.getBytes(UTF_8).length <= 2 * text.length();
      return denser ? Decoder.UTF8 : Decoder.PLANES;
    }
    String sample = text.substring(0, Math.min(text.length(), MAX_TRIAL));
    int best = Decoder.UTF8;
    int bestSize = wellFormed ? trial(sample, best) * UTF8_HANDICAP / 100 : Integer.MAX_VALUE;
    for (int encoding : TABLE_ENCODINGS) {
      int size = trial(sample, encoding);
      if (size < bestSize) {
        best = encoding;
        bestSize = size;
      }
    }
    return best;
  }

  private static int trial(String sample, int encoding) {
    return trial(encode(sample, encoding));
  }

  static int trial(byte[] sample) {
    return deflate(sample, Deflater.BEST_SPEED).length;
  }

  private static byte[] encode(String text, int encoding) {
    if (encoding == Decoder.LATIN1 || encoding == Decoder.UTF8) {
      return text.getBytes(encoding == Decoder.LATIN1 ? ISO_8859_1 : UTF_8);
    }
    int length = text.length();
    int stride = encoding == Decoder.PLANES ? 1 : 2;
    byte[] planes = new byte[Math.multiplyExact(length, 2)];
    int at = 0;
    for (int lane = 0; lane < stride; lane++) {
      for (int i = lane; i < length; i += stride, at++) {
        int before = encoding == Decoder.PAIR_DELTAS && i > 1 ? text.charAt(i - 2) : 0;
        int value = text.charAt(i) - before;
        planes[at] = (byte) (value >> 8);
        planes[at + length] = (byte) value;
      }
    }
    return planes;
  }

  /** Returns raw DEFLATE data, as a blob and a zip both hold it. */
  public static byte[] deflate(byte[] data, int level) {
    Deflater deflater = new Deflater(level, true);
    try {
      deflater.setInput(data);
      deflater.finish();
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      byte[] buffer = new byte[Math.min(data.length + 64, 65_536)];
      while (!deflater.finished()) {
        out.write(buffer, 0, deflater.deflate(buffer));
      }
      return out.toByteArray();
    } finally {
      deflater.end();
    }
  }
}
