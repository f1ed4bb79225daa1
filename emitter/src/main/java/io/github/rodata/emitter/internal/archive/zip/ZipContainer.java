package io.github.rodata.emitter.internal.archive.zip;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.internal.archive.entry.ByteRange;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Expansion;
import io.github.rodata.emitter.internal.archive.entry.InputLimits;
import io.github.rodata.emitter.internal.archive.entry.Spool;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Inflater;

/**
 * A jar or a war, in a file of its own or inside another.
 *
 * <p>It does not support encryption, split archives, or entries of different names that share their
 * data. It copies an entry of a method other than stored and deflated, and cannot read it.
 *
 * <p>The zip code here is written by hand. The JDK's cannot copy an entry still compressed. Commons
 * Compress 1.28 can, but it builds each header anew, and in a cold JVM it took three times the CPU
 * to read and copy a 57 MB jar, which is twice that of {@code ZipFile} and a file copy.
 */
public final class ZipContainer implements Container {
  private final ByteRange file;
  private final ReadAhead readAhead;
  private final String location;

  /** The index of each entry on the way to it. Names would not do, since they may repeat. */
  private final List<Integer> nesting;

  private final Expansion expansion;
  private final Closeable resource;
  private final ZipEnd end;
  private final List<ZipItem> items;
  private final List<ZipItem> files = new ArrayList<>();
  private final List<Entry> entries;

  private final Deque<Inflater> inflaters = new ArrayDeque<>();

  private ZipContainer(
      ByteRange file,
      String location,
      List<Integer> nesting,
      Expansion expansion,
      Closeable resource)
      throws IOException {
    this.file = file;
    this.readAhead = new ReadAhead(file);
    this.location = location;
    this.nesting = nesting;
    this.expansion = expansion;
    this.resource = resource;
    end = ZipEnd.find(file, location);
    items = directory().items();
    List<Entry> found = new ArrayList<>(items.size());
    for (ZipItem item : items) {
      if (!item.isFolder()) {
        files.add(item);
        found.add(item.entry());
      }
    }
    entries = Collections.unmodifiableList(found);
    expansion.count(this, nesting);
  }

  /**
   * Opens a file that is the input, or the entry of a directory with the index in {@code nesting}.
   */
  public static ZipContainer open(Path path, String location, List<Integer> nesting)
      throws IOException {
    FileChannel channel = FileChannel.open(path);
    try {
      ByteRange file = new ByteRange.InFile(channel, 0, channel.size());
      return new ZipContainer(file, location, nesting, new Expansion(file.size()), channel);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** Opens an archive that lies in a tar, and counts it toward what that expands to. */
  public static ZipContainer open(ByteRange file, String location, int index, Expansion expansion) {
    try {
      return new ZipContainer(file, location, List.of(index), expansion, () -> {});
    } catch (IOException e) {
      throw Refusals.cannotRead(location, e);
    }
  }

  @Override
  public ZipContainer openLibrary(Entry entry) {
    String name = location(entry);
    List<Integer> inner = new ArrayList<>(nesting);
    inner.add(entry.index());
    if (inner.size() > InputLimits.NESTING) {
      throw Refusals.pastLimit(name, "it is nested " + inner.size() + " deep", InputLimits.NESTING);
    }
    Spool spool = new Spool();
    try {
      return new ZipContainer(content(entry, spool), name, inner, expansion, spool::close);
    } catch (IOException e) {
      spool.close();
      throw Refusals.cannotRead(name, e);
    } catch (RuntimeException e) {
      spool.close();
      throw e;
    }
  }

  private ByteRange content(Entry entry, Spool spool) {
    ZipItem item = item(entry);
    if (!item.deflated()) {
      int header = ZipEntryStream.header(this, item).bytes().length;
      return file.slice(item.start() + header, entry.size());
    }
    if (entry.size() <= Spool.MEMORY_BYTES) {
      return ByteRange.of(read(entry));
    }
    return spool.keep(out -> stream(entry).transferTo(Channels.newOutputStream(out)));
  }

  @Override
  public Map<String, String> links() {
    Map<String, String> links = new HashMap<>();
    for (Entry entry : entries) {
      if (entry.kind() == Entry.Kind.LINK) {
        links.put(entry.name(), new String(read(entry), UTF_8));
      }
    }
    return links;
  }

  @Override
  public boolean isZip() {
    return true;
  }

  @Override
  public boolean isDeflated(Entry entry) {
    return item(entry).deflated();
  }

  @Override
  public String location() {
    return location;
  }

  @Override
  public long size() {
    return file.size();
  }

  @Override
  public List<Entry> entries() {
    return entries;
  }

  @Override
  public byte[] read(Entry entry) {
    InputLimits.checkClassSize(location(entry), entry.size());
    byte[] content = new byte[(int) entry.size()];
    try (ZipEntryStream in = stream(entry)) {
      for (int done = 0; done < content.length; ) {
        done += in.read(content, done, content.length - done);
      }
    }
    return content;
  }

  @Override
  public ZipEntryStream stream(Entry entry) {
    return new ZipEntryStream(this, item(entry));
  }

  ByteRange file() {
    return file;
  }

  ReadAhead readAhead() {
    return readAhead;
  }

  ZipEnd end() {
    return end;
  }

  /** Returns a reader of the central directory, for one thread. */
  ZipDirectory directory() {
    return new ZipDirectory(file, end, location);
  }

  /** Returns the files and folders in the directory's order. */
  List<ZipItem> items() {
    return items;
  }

  ZipItem item(Entry entry) {
    return files.get(entry.index());
  }

  synchronized Inflater borrowInflater() {
    return inflaters.isEmpty() ? new Inflater(true) : inflaters.pop();
  }

  synchronized void giveBack(Inflater inflater) {
    inflater.reset();
    inflaters.push(inflater);
  }

  @Override
  public synchronized void close() {
    readAhead.clear();
    while (!inflaters.isEmpty()) {
      inflaters.pop().end();
    }
    try {
      resource.close();
    } catch (IOException e) {
      throw Refusals.cannotRead(location, e);
    }
  }
}
