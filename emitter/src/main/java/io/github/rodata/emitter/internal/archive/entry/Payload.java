package io.github.rodata.emitter.internal.archive.entry;

import io.github.rodata.emitter.internal.format.BlobEncoder;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * The new content of an entry, as it will be stored.
 *
 * @param size its length before compression
 */
public record Payload(ByteRange data, boolean deflated, long size, long crc) {
  public static Payload of(byte[] content, boolean deflate, Spool spool) {
    CRC32 crc = new CRC32();
    crc.update(content);
    byte[] data =
        deflate ? BlobEncoder.deflate(content, Deflater.DEFAULT_COMPRESSION) : content.clone();
    return new Payload(spool.keep(data), deflate, content.length, crc.getValue());
  }

  /** Takes content of any size, without holding it in memory. */
  public static Payload of(Content content, boolean deflate, Spool spool) {
    CRC32 crc = new CRC32();
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    try {
      ByteRange data =
          spool.keep(
              file -> {
                OutputStream stored = Channels.newOutputStream(file);
                DeflaterOutputStream packed = new DeflaterOutputStream(stored, deflater, 1 << 16);
                OutputStream out = new CheckedOutputStream(deflate ? packed : stored, crc);
                content.writeTo(Channels.newChannel(out));
                if (deflate) {
                  packed.finish();
                }
              });
      long size = deflate ? deflater.getBytesRead() : data.size();
      return new Payload(data, deflate, size, crc.getValue());
    } finally {
      deflater.end();
    }
  }
}
