package io.github.rodata.emitter.internal.archive.tar;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.internal.archive.entry.ByteRange;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a tar holds besides the content and the sizes of its files, in a form to compare.
 *
 * @param wrapping a digest of the gzip header and of what follows the compressed data
 * @param tail a digest of what follows the last item, or "" if that is only zeros
 */
public record TarOutline(List<Item> items, String wrapping, String tail) {
  /** A file, folder or link, with a digest of its headers and, unless it is a file, its data. */
  public record Item(Entry entry, String digest) {}

  public static TarOutline of(TarContainer tar) {
    try {
      List<Item> items = new ArrayList<>();
      for (TarItem item : tar.items()) {
        items.add(new Item(item.entry(), digest(tar.blocks(), item)));
      }
      Gzip gzip = tar.gzip();
      return new TarOutline(
          items,
          gzip == null ? "" : gzip.header().digest() + gzip.trailer().digest(),
          isBlank(tar.tail()) ? "" : tar.tail().digest());
    } catch (IOException e) {
      throw Refusals.cannotRead(tar.location(), e);
    }
  }

  private static String digest(ByteRange blocks, TarItem item) throws IOException {
    if (item.entry().index() < 0) {
      return blocks.slice(item.start(), item.end() - item.start()).digest();
    }
    ByteArrayOutputStream headers = new ByteArrayOutputStream();
    for (long at = item.start(); at <= item.header(); ) {
      TarHeader header = new TarHeader(blocks.read(at, TarHeader.BYTES));
      headers.writeBytes(header.withoutSize());
      if (at < item.header()) {
        byte[] data = blocks.read(at + TarHeader.BYTES, (int) header.size());
        headers.writeBytes(
            at == item.sizedPax() ? requireNonNull(PaxRecords.parse(data)).withSize(0) : data);
      }
      at += TarHeader.BYTES + TarHeader.padded(header.size());
    }
    return ByteRange.of(headers.toByteArray()).digest();
  }

  static boolean isBlank(ByteRange region) throws IOException {
    byte[] zeros = new byte[1 << 14];
    for (long at = 0; at < region.size(); at += zeros.length) {
      int length = (int) Math.min(zeros.length, region.size() - at);
      if (!Arrays.equals(region.read(at, length), 0, length, zeros, 0, length)) {
        return false;
      }
    }
    return true;
  }
}
