package io.github.rodata.emitter.internal.archive.zip;

import static io.github.rodata.emitter.internal.archive.zip.LittleEndian.u32;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.archive.entry.ByteRange;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.InputLimits;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Reads the central directory through a window, so that it is never in memory whole. */
final class ZipDirectory {
  private static final int WINDOW_BYTES = 1 << 18;

  /** No deflate stream grows more than this: two bits can stand for 258 bytes. */
  private static final int MAX_DEFLATE_RATIO = 1032;

  /** A longer entry is a file, whatever its mode says. */
  private static final int LONGEST_LINK = 4096;

  private final ZipEnd end;
  private final ByteRange records;
  private final String location;
  private byte[] window = new byte[0];
  private int windowStart;

  ZipDirectory(ByteRange file, ZipEnd end, String location) {
    this.end = end;
    this.records = file.slice(end.directoryStart(), end.directorySize());
    this.location = location;
  }

  /** Returns the files and folders in the directory's order. */
  List<ZipItem> items() throws IOException {
    checkCount(end.count());
    if (records.size() > InputLimits.DIRECTORY_BYTES) {
      String detail = "its central directory holds " + records.size() + " bytes";
      throw Refusals.pastLimit(location, detail, InputLimits.DIRECTORY_BYTES);
    }
    List<ZipItem> items = new ArrayList<>();
    int files = 0;
    for (int at = 0; at < records.size(); ) {
      ZipHeader header = record(at);
      ZipItem item = item(header, at, files);
      items.add(item);
      checkCount(items.size());
      files += item.isFolder() ? 0 : 1;
      at += header.bytes().length;
    }
    if (!end.agreesWith(items.size())) {
      throw Refusals.corrupt(
          location, "it lists " + items.size() + " entries and counts " + end.count());
    }
    findEnds(items);
    return items;
  }

  private void findEnds(List<ZipItem> items) {
    int[] order = fileOrder(items);
    for (int i = order.length - 1; i >= 0; i--) {
      ZipItem item = items.get(order[i]);
      long next = end.directoryStart();
      if (i + 1 < order.length) {
        ZipItem following = items.get(order[i + 1]);
        next = item.isTwinOf(following) ? following.end() : following.start();
      }
      if (item.entry().storedSize() > next - item.start() - ZipHeader.LOCAL_BYTES) {
        throw Refusals.corrupt(location + "!" + item.entry().name(), "it overlaps another entry");
      }
      items.set(order[i], item.endingAt(next));
    }
  }

  /** Returns the positions in {@code items}, sorted by where their data lies. */
  static int[] fileOrder(List<ZipItem> items) {
    int[] order = new int[items.size()];
    boolean sorted = true;
    for (int i = 0; i < order.length; i++) {
      order[i] = i;
      sorted &= i == 0 || items.get(i - 1).start() <= items.get(i).start();
    }
    return sorted
        ? order
        : Arrays.stream(order)
            .boxed()
            .sorted(Comparator.comparingLong(i -> items.get(i).start()))
            .mapToInt(i -> i)
            .toArray();
  }

  /** Returns a copy of the record at a place in the directory. */
  ZipHeader record(int place) throws IOException {
    int at = show(place, ZipHeader.CENTRAL_BYTES);
    if (u32(window, at) != ZipHeader.CENTRAL_SIGNATURE) {
      throw damaged();
    }
    int length = ZipHeader.centralLength(window, at);
    at = show(place, length);
    return ZipHeader.central(Arrays.copyOfRange(window, at, at + length));
  }

  private int show(int place, int length) throws IOException {
    if (length > records.size() - place) {
      throw damaged();
    }
    if (place < windowStart || place + length > windowStart + window.length) {
      window = records.read(place, (int) Math.min(WINDOW_BYTES, records.size() - place));
      windowStart = place;
    }
    return place - windowStart;
  }

  private ZipItem item(ZipHeader header, int place, int index) {
    String name = header.name();
    boolean deflated = header.method() == ZipHeader.DEFLATED;
    boolean packed = !deflated && header.method() != ZipHeader.STORED;
    // unzip has more methods than Java, so a distribution may use them.
    if (header.isEncrypted() || (packed && location.matches("(?is).*\\.[jwe]ar"))) {
      String how = header.isEncrypted() ? "encrypted" : "compressed by method " + header.method();
      throw Refusals.refused(
          location + "!" + name, how + ", which Java cannot load. Pack it again with `jar`.");
    }
    long size = packed ? header.storedSize() : header.size();
    long stored = header.storedSize();
    long offset = header.offset();
    if (offset < 0 || offset > end.directoryStart() - end.base()) {
      throw Refusals.corrupt(location + "!" + name, "it lies outside the archive");
    }
    if (size < 0 || stored < 0 || (deflated ? size / MAX_DEFLATE_RATIO > stored : size != stored)) {
      throw Refusals.corrupt(location + "!" + name, "its sizes are impossible");
    }
    Entry.Kind kind =
        header.isLink() && size <= LONGEST_LINK ? Entry.Kind.LINK : Entry.Kind.CONTENT;
    Entry entry =
        new Entry(
            name.endsWith("/") ? -1 : index, name, size, stored, packed ? Entry.Kind.PACKED : kind);
    return new ZipItem(entry, deflated, (int) header.crc(), end.base() + offset, 0, place);
  }

  private void checkCount(long count) {
    if (count > InputLimits.ENTRIES) {
      throw Refusals.pastLimit(location, "it has " + count + " entries", InputLimits.ENTRIES);
    }
  }

  private RodataException damaged() {
    return Refusals.corrupt(location, "its central directory is damaged");
  }
}
