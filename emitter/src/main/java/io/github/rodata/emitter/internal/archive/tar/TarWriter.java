package io.github.rodata.emitter.internal.archive.tar;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.internal.archive.entry.ByteRange;
import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Content;
import io.github.rodata.emitter.internal.archive.entry.Payload;
import io.github.rodata.emitter.internal.archive.entry.Sink;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;

/** Writes a tar in which some files have new content. All but their sizes is copied. */
public final class TarWriter {
  /** What tar pads an archive to, unless it is told otherwise. */
  private static final int RECORD_BYTES = 20 * TarHeader.BYTES;

  private final ByteRange blocks;
  private final Sink sink;
  private long copied;

  private TarWriter(ByteRange blocks, WritableByteChannel out) {
    this.blocks = blocks;
    this.sink = new Sink(out);
  }

  /** Returns the changed archive, which is the input byte for byte if nothing changes. */
  public static Content edited(TarContainer tar, Changes changes) {
    if (changes.isEmpty()) {
      return tar.file()::copyTo;
    }
    Content plain = out -> new TarWriter(tar.blocks(), out).write(tar, changes);
    Gzip gzip = tar.gzip();
    return gzip == null ? plain : gzip.around(plain);
  }

  private void write(TarContainer tar, Changes changes) throws IOException {
    for (TarItem item : tar.items()) {
      Payload payload = changes.replacement(item.entry());
      if (payload != null) {
        if (item.sizedPax() >= 0) {
          replacePax(item.sizedPax(), payload.size());
        }
        replace(item.header(), payload.data(), item.end());
      }
    }
    ByteRange tail = tar.tail();
    copyUpTo(blocks.size() - tail.size());
    if (blocks.size() % RECORD_BYTES == 0 && TarOutline.isBlank(tail)) {
      sink.write(new byte[2 * TarHeader.BYTES]);
      sink.write(new byte[Math.floorMod(-sink.position(), RECORD_BYTES)]);
    } else {
      sink.write(tail);
    }
    sink.flush();
  }

  private void replacePax(long at, long size) throws IOException {
    int length = (int) new TarHeader(blocks.read(at, TarHeader.BYTES)).size();
    PaxRecords pax = requireNonNull(PaxRecords.parse(blocks.read(at + TarHeader.BYTES, length)));
    replace(at, ByteRange.of(pax.withSize(size)), at + TarHeader.BYTES + TarHeader.padded(length));
  }

  /** Gives the header at a place other data, instead of the blocks up to {@code end}. */
  private void replace(long header, ByteRange data, long end) throws IOException {
    copyUpTo(header);
    sink.write(new TarHeader(blocks.read(header, TarHeader.BYTES)).withSize(data.size()));
    sink.write(data);
    sink.write(new byte[(int) (TarHeader.padded(data.size()) - data.size())]);
    copied = end;
  }

  private void copyUpTo(long place) throws IOException {
    sink.write(blocks.slice(copied, place - copied));
    copied = place;
  }
}
