package io.github.rodata.emitter.internal.archive.zip;

import io.github.rodata.emitter.internal.archive.entry.ByteRange;
import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Content;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Payload;
import io.github.rodata.emitter.internal.archive.entry.Sink;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a zip with its changes. Each run of untouched entries is one copy of the input's bytes,
 * headers and all. New entries follow the old ones.
 */
public final class ZipWriter {
  /** An entry that the input lacks. Its central record is made last, once its offset is known. */
  private record Appended(ZipHeader central, Payload payload, long start) {}

  private static final long REMOVED = -1;
  private static final Payload NOTHING = new Payload(ByteRange.of(new byte[0]), false, 0, 0);

  private final ZipContainer zip;
  private final Changes changes;
  private final Sink sink;
  private final ZipDirectory directory;
  private final List<ZipItem> items;
  private final long[] starts;
  private final List<Appended> appended = new ArrayList<>();
  private long count;

  private ZipWriter(ZipContainer zip, Changes changes, WritableByteChannel out) {
    this.zip = zip;
    this.changes = changes;
    sink = new Sink(out);
    directory = zip.directory();
    items = zip.items();
    starts = new long[items.size()];
  }

  /** Returns the changed archive, which is the input byte for byte if nothing changes. */
  public static Content edited(ZipContainer zip, Changes changes) {
    return new Content() {
      @Override
      public void writeTo(WritableByteChannel out) throws IOException {
        if (changes.isEmpty()) {
          zip.file().copyTo(out);
          return;
        }
        ZipWriter writer = new ZipWriter(zip, changes, out);
        writer.writeOldEntries();
        writer.writeNewEntries();
        writer.writeDirectory();
      }
    };
  }

  private void writeOldEntries() throws IOException {
    // Twins share their bytes, which stay if either is untouched.
    int[] order = ZipDirectory.fileOrder(items);
    long copied = 0;
    int to = 0;
    for (int from = 0; from < order.length; from = to) {
      ZipItem first = items.get(order[from]);
      boolean keep = false;
      for (; to < order.length && items.get(order[to]).start() == first.start(); to++) {
        keep |= isUntouched(items.get(order[to]));
      }
      long kept = sink.position() + first.start() - copied;
      for (int i = from; i < to; i++) {
        ZipItem item = items.get(order[i]);
        starts[order[i]] = kept;
        if (!isUntouched(item)) {
          if (copied < item.end()) {
            copy(copied, keep ? item.end() : item.start());
            copied = item.end();
          }
          starts[order[i]] = writeChanged(item);
        }
        count += starts[order[i]] == REMOVED ? 0 : 1;
      }
    }
    copy(copied, zip.end().directoryStart());
  }

  private boolean isUntouched(ZipItem item) {
    return item.isFolder()
        || (!changes.isRemoved(item.entry()) && changes.replacement(item.entry()) == null);
  }

  /** Returns where the item now starts. */
  private long writeChanged(ZipItem item) throws IOException {
    Payload payload = changes.replacement(item.entry());
    if (payload == null || changes.isRemoved(item.entry())) {
      return REMOVED;
    }
    long start = sink.position();
    write(ZipEntryStream.header(zip, item), payload);
    return start;
  }

  private void writeNewEntries() throws IOException {
    Map<String, ZipItem> folders = new HashMap<>();
    ZipItem firstFolder = null;
    for (ZipItem item : items) {
      if (item.isFolder()) {
        folders.put(item.entry().name(), item);
        firstFolder = firstFolder == null ? item : firstFolder;
      }
    }
    // An index, since the first call of a record's equals costs a short run 30 ms.
    int described = -1;
    ZipHeader local = null;
    ZipHeader central = null;
    for (Map.Entry<String, Changes.Addition> addition : changes.additions().entrySet()) {
      String name = addition.getKey();
      Entry like = addition.getValue().like();
      if (local == null || central == null || like.index() != described) {
        described = like.index();
        local = ZipEntryStream.header(zip, zip.item(like));
        central = directory.record(zip.item(like).record());
      }
      // Spring Boot and class path scanners find a folder only through its own entry.
      String home = like.folder();
      ZipItem model = home.isEmpty() ? firstFolder : folders.get(home);
      for (int at = name.indexOf('/'); model != null && at >= 0; at = name.indexOf('/', at + 1)) {
        String folder = name.substring(0, at + 1);
        if (folders.putIfAbsent(folder, model) == null) {
          ZipHeader record = central.sibling(folder);
          record.takeMode(directory.record(model.record()));
          append(local.sibling(folder), record, NOTHING);
        }
      }
      append(local.sibling(name), central.sibling(name), addition.getValue().payload());
    }
  }

  private void append(ZipHeader local, ZipHeader central, Payload payload) throws IOException {
    appended.add(new Appended(central, payload, sink.position()));
    write(local, payload);
    count++;
  }

  private void writeDirectory() throws IOException {
    long start = sink.position();
    long mostBytes = zip.end().directorySize();
    for (Appended entry : appended) {
      mostBytes += entry.central.bytes().length;
    }
    boolean zip64 = zip.end().zip64() || ZipEnd.needsZip64(count, start + mostBytes);
    // The JDK finds the zip64 record only if its offset counts from the start of the file, launch
    // script included.
    long base = zip64 ? 0 : zip.end().base();
    for (int i = 0; i < starts.length; i++) {
      if (starts[i] != REMOVED) {
        ZipHeader record = directory.record(items.get(i).record());
        Payload payload = changes.replacement(items.get(i).entry());
        if (payload == null) {
          record.moveTo(starts[i] - base);
        } else {
          record.describe(payload, starts[i] - base);
        }
        sink.write(record.bytes());
      }
    }
    for (Appended entry : appended) {
      entry.central.describe(entry.payload, entry.start - base);
      sink.write(entry.central.bytes());
    }
    sink.write(ZipEnd.encode(count, start - base, sink.position() - start, zip64));
    copy(zip.end().tail(), zip.size());
    sink.flush();
  }

  private void write(ZipHeader local, Payload payload) throws IOException {
    local.describe(payload, 0);
    sink.write(local.bytes());
    sink.write(payload.data());
  }

  private void copy(long from, long to) throws IOException {
    sink.write(zip.file().slice(from, to - from));
  }
}
