package io.github.rodata.emitter.internal.inspect.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.format.Shape;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute;
import io.github.rodata.emitter.internal.inspect.verify.parse.DeclaredMember;
import io.github.rodata.emitter.internal.inspect.verify.parse.Instruction;
import io.github.rodata.emitter.internal.inspect.verify.parse.ParsedClass;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry;
import io.github.rodata.emitter.internal.inspect.verify.parse.Tag;
import io.github.rodata.emitter.internal.model.Constant;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/**
 * Reads the constants of a holder as rules F4 to F7 say, with no code of the encoder or the
 * decoder. Those two could agree on a blob that is not in the format, which a later release would
 * misread.
 */
final class BlobReader {
  private static final int LATIN1 = 0;
  private static final int UTF8 = 1;
  private static final int PLANES = 2;
  private static final int PAIRS = 3;
  private static final int PAIR_DELTAS = 4;

  private final Function<String, byte[]> files;
  private final Shape shape;
  private final ByteArrayOutputStream unpacked = new ByteArrayOutputStream();
  private final List<Constant> constants = new ArrayList<>();

  private BlobReader(Function<String, byte[]> files, Shape shape) {
    this.shape = shape;
    this.files = files;
  }

  /**
   * Returns the constants of a holder whose code is what rodata generates.
   *
   * @param files gives the content at a path under the class root
   * @throws IOException if a blob is not in the format
   */
  static List<Constant> ofHolder(String holder, Function<String, byte[]> files) throws IOException {
    BlobReader reader = new BlobReader(files, requireNonNull(Shape.ofClass(holder)));
    reader.readClass(holder);
    return reader.constants;
  }

  static List<Constant> ofBlob(byte[] blob, Shape shape) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(blob));
    int count = in.readInt();
    int size = in.readInt();
    if (size != 0) {
      Inflater inflater = new Inflater(true);
      try {
        InflaterInputStream inflated = new InflaterInputStream(in, inflater, 1 << 13);
        in = new DataInputStream(new ByteArrayInputStream(take(inflated, size)));
        require(inflated.read() < 0, "it inflates past its size");
      } finally {
        inflater.end();
      }
    }
    if (shape.holdsArrays()) {
      return ArrayBlobReader.read(in, count);
    }
    List<Constant> constants = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int encoding = in.readUnsignedByte();
      byte[] data = take(in, in.readInt());
      require(shape != Shape.BYTES || encoding == LATIN1, "bytes have an encoding");
      constants.add(
          shape == Shape.BYTES
              ? new Constant.Bytes(data)
              : new Constant.Text(text(encoding, data)));
    }
    return constants;
  }

  private void readClass(String name) throws IOException {
    for (DeclaredMember method : ParsedClass.of(files.apply(name + ".class")).methods()) {
      CodeAttribute code = method.code();
      for (Instruction instruction : code == null ? List.<Instruction>of() : code.instructions()) {
        if (instruction.constant() instanceof PoolEntry.Named string
            && string.tag() == Tag.STRING) {
          readString(string.text());
        } else if (instruction.constant() instanceof PoolEntry.Reference call) {
          if (call.name().equals("fill")) {
            readClass(call.owner());
          } else if (call.name().equals("unpack")) {
            constants.addAll(ofBlob(unpacked.toByteArray(), shape));
            unpacked.reset();
          }
        }
      }
    }
  }

  private void readString(String string) throws IOException {
    if (GeneratedNames.isBlobResource(string)) {
      constants.addAll(ofBlob(files.apply(string.substring(1)), shape));
      return;
    }
    require(string.startsWith("~") && string.length() % 8 == 1, "a chunk is not whole");
    byte[] bytes = new byte[string.length() / 8 * 7];
    for (int i = 0; i < bytes.length; i++) {
      int group = 1 + i / 7 * 8;
      int high = (~string.charAt(group + 7) >> (6 - i % 7)) & 1;
      bytes[i] = (byte) (high << 7 | string.charAt(group + i % 7));
    }
    unpacked.writeBytes(bytes);
  }

  static String text(int encoding, byte[] bytes) throws IOException {
    if (encoding == LATIN1) {
      return new String(bytes, ISO_8859_1);
    }
    if (encoding == UTF8) {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    }
    require(
        encoding == PLANES || encoding == PAIRS || encoding == PAIR_DELTAS,
        "a record has an unknown encoding");
    require(bytes.length % 2 == 0, "a record has half a character");
    char[] units = new char[bytes.length / 2];
    int evens = (units.length + 1) / 2;
    for (int i = 0; i < units.length; i++) {
      int at = encoding == PLANES ? i : (i % 2) * evens + i / 2;
      int base = encoding == PAIR_DELTAS && i >= 2 ? units[i - 2] : 0;
      units[i] = (char) (base + (bytes[at] << 8 | (bytes[units.length + at] & 0xFF)));
    }
    return new String(units);
  }

  static byte[] take(InputStream in, int size) throws IOException {
    byte[] bytes = in.readNBytes(Math.max(0, size));
    require(bytes.length == size, "it ends too soon");
    return bytes;
  }

  static void require(boolean condition, String fault) throws IOException {
    if (!condition) {
      throw new IOException(fault);
    }
  }
}
