package io.github.rodata.emitter.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.rodata.runtime.Decoder;
import io.github.rodata.splitter.JvmLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/**
 * A blob as the string constants that {@link Decoder#unpack} reads. Seven bits a character is the
 * densest that modified UTF-8 allows.
 *
 * @param crc the CRC-32 of the blob, padded with zeros to a multiple of seven bytes
 */
public record Chunks(List<String> strings, int crc) {
  /** Starts every chunk, so that no shading tool takes one for a class name. */
  public static final char MARK = '~';

  /** Eight characters, if all are NUL, take this many bytes of the pool. */
  private static final int MAX_GROUP_BYTES = 16;

  public static Chunks of(byte[] blob) {
    List<String> strings = new ArrayList<>();
    byte[] chunk = new byte[(int) Math.min(JvmLimits.STRING_BYTES, blob.length * 8L / 7 + 9)];
    chunk[0] = MARK;
    for (int at = 0; at < blob.length; ) {
      int length = 1;
      int nuls = 0;
      for (;
          at < blob.length && length + nuls <= JvmLimits.STRING_BYTES - MAX_GROUP_BYTES;
          at += 7) {
        nuls += packGroup(blob, at, chunk, length);
        length += 8;
      }
      strings.add(new String(chunk, 0, length, ISO_8859_1));
    }
    CRC32 crc = new CRC32();
    crc.update(blob);
    crc.update(new byte[Math.floorMod(-blob.length, 7)]);
    return new Chunks(strings, (int) crc.getValue());
  }

  /** Writes seven bytes as eight characters, and returns how many of those are NUL. */
  private static int packGroup(byte[] blob, int from, byte[] chunk, int to) {
    int high = 0;
    int nuls = 0;
    for (int i = 0; i < 7; i++) {
      int value = from + i < blob.length ? blob[from + i] & 0xFF : 0;
      high = high << 1 | value >> 7;
      chunk[to + i] = (byte) (value & 0x7F);
      nuls += chunk[to + i] == 0 ? 1 : 0;
    }
    // Inverted, so that ASCII text does not put a two-byte NUL in every group.
    chunk[to + 7] = (byte) (~high & 0x7F);
    return nuls + (chunk[to + 7] == 0 ? 1 : 0);
  }
}
