package io.github.rodata.emitter.internal.archive.tar;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.archive.entry.ByteRange;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.InputLimits;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Walks the headers of a tar, and finds its items as GNU tar would. */
final class TarIndex {
  private static final int LONGEST_EXTENSION = 1 << 20;
  private static final int SPARSE_BLOCK_CONTINUES = 504;

  private final ByteRange tar;
  private final String location;
  private int files;

  private TarIndex(ByteRange tar, String location) {
    this.tar = tar;
    this.location = location;
  }

  static List<TarItem> read(ByteRange tar, String location) throws IOException {
    TarIndex index = new TarIndex(tar, location);
    List<TarItem> items = new ArrayList<>();
    long names = 0;
    for (long at = 0; !index.endsAt(at); ) {
      TarItem item = index.item(at);
      items.add(item);
      if (items.size() > InputLimits.ENTRIES) {
        throw Refusals.pastLimit(location, "it has more entries", InputLimits.ENTRIES);
      }
      names += item.entry().name().length() + item.link().length();
      if (names > InputLimits.NAME_CHARACTERS) {
        throw Refusals.pastLimit(
            location, "its names have more characters", InputLimits.NAME_CHARACTERS);
      }
      at = item.end();
    }
    return items;
  }

  /** GNU tar does without some or all of the zeros that should end an archive. */
  private boolean endsAt(long at) throws IOException {
    if (at > tar.size()) {
      throw truncated();
    }
    return TarOutline.isBlank(tar.slice(at, Math.min(TarHeader.BYTES, tar.size() - at)));
  }

  private TarItem item(long start) throws IOException {
    String name = "";
    String link = "";
    long size = -1;
    long sizedPax = -1;
    boolean sparse = false;
    long at = start;
    TarHeader header = header(at);
    for (; "xXLK".indexOf(header.type()) >= 0; header = header(at)) {
      byte[] data = extension(at, header);
      if (header.type() == 'L') {
        name = TarHeader.text(data, 0, data.length);
      } else if (header.type() == 'K') {
        link = TarHeader.text(data, 0, data.length);
      } else {
        PaxRecords pax = pax(data, at);
        name = pax.get("path").isEmpty() ? name : pax.get("path");
        link = pax.get("linkpath").isEmpty() ? link : pax.get("linkpath");
        sparse |= pax.describeSparseFile();
        if (!pax.get("size").isEmpty()) {
          size = Long.parseLong(pax.get("size"));
          sizedPax = at;
        }
      }
      at += TarHeader.BYTES + TarHeader.padded(data.length);
    }
    if (header.type() == 'g' && !pax(extension(at, header), at).get("size").isEmpty()) {
      throw Refusals.refused(
          location, "a global header sets the size of its files. Pack it again.");
    }
    name = name.isEmpty() ? header.name() : name;
    link = link.isEmpty() ? header.linkTarget() : link;
    if (Math.max(name.length(), link.length()) > InputLimits.NAME) {
      throw Refusals.pastLimit(location, "a name has more characters", InputLimits.NAME);
    }
    boolean regular = "07\0".indexOf(header.type()) >= 0;
    // A link, a device, a pipe and a folder may state a size, but no data follows.
    boolean empty = regular ? name.endsWith("/") : "123456".indexOf(header.type()) >= 0;
    size = empty ? 0 : size < 0 ? header.size() : size;
    long data = at + TarHeader.BYTES;
    for (boolean more = header.continuesSparseMap(); more; data += TarHeader.BYTES) {
      more = block(data)[SPARSE_BLOCK_CONTINUES] != 0;
    }
    if (size > tar.size() - data) {
      throw truncated();
    }
    boolean isFile = regular && !sparse && !empty;
    return new TarItem(
        new Entry(isFile ? files++ : -1, name, size, size),
        start,
        sizedPax,
        at,
        data,
        header.type() == '1' ? "/" + link : header.type() == '2' ? link : "");
  }

  private byte[] extension(long at, TarHeader header) throws IOException {
    if (header.size() > LONGEST_EXTENSION) {
      String detail = "a header holds " + header.size() + " bytes";
      throw Refusals.pastLimit(location, detail, LONGEST_EXTENSION);
    }
    return bytes(at + TarHeader.BYTES, (int) header.size());
  }

  private PaxRecords pax(byte[] data, long at) {
    PaxRecords pax = PaxRecords.parse(data);
    if (pax == null || !pax.get("size").matches("\\d{0,18}")) {
      throw damaged(at);
    }
    return pax;
  }

  private TarHeader header(long at) throws IOException {
    TarHeader header = new TarHeader(block(at));
    if (!header.hasItsChecksum() || header.size() < 0) {
      throw damaged(at);
    }
    return header;
  }

  private byte[] block(long at) throws IOException {
    return bytes(at, TarHeader.BYTES);
  }

  private byte[] bytes(long at, int length) throws IOException {
    if (length > tar.size() - at) {
      throw truncated();
    }
    return tar.read(at, length);
  }

  private RodataException truncated() {
    return Refusals.corrupt(location, "it is truncated");
  }

  private RodataException damaged(long at) {
    return Refusals.corrupt(location, "the tar header at byte " + at + " is damaged");
  }
}
