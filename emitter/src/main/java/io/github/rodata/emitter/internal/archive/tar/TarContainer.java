package io.github.rodata.emitter.internal.archive.tar;

import io.github.rodata.emitter.internal.archive.entry.ByteRange;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Expansion;
import io.github.rodata.emitter.internal.archive.entry.Spool;
import io.github.rodata.emitter.internal.archive.zip.ZipContainer;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A tar file, plain or in gzip. Its entries are its plain files: links, folders and sparse files
 * are carried along unread.
 */
public final class TarContainer implements Container {
  private final FileChannel channel;
  private final Spool spool;
  private final String location;
  private final ByteRange file;
  private final @Nullable Gzip gzip;
  private final ByteRange tar;
  private final List<TarItem> items;
  private final List<TarItem> files;
  private final List<Entry> entries;
  private final Expansion expansion;

  private TarContainer(FileChannel channel, Spool spool, String location) throws IOException {
    this.channel = channel;
    this.spool = spool;
    this.location = location;
    file = new ByteRange.InFile(channel, 0, channel.size());
    gzip = Gzip.startsAt(file, 0) ? Gzip.inflate(file, location, spool) : null;
    tar = gzip == null ? file : gzip.content();
    if (!startsWithHeader(tar)) {
      throw Refusals.refused(location, "it is gzip, but not a tar. Unpack it first.");
    }
    items = TarIndex.read(tar, location);
    files = items.stream().filter(item -> item.entry().index() >= 0).toList();
    entries = files.stream().map(TarItem::entry).toList();
    expansion = new Expansion(file.size());
  }

  /** Ask this before trying a zip: a tar that ends in a jar looks like one with a launch script. */
  public static boolean isTar(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      ByteRange file = new ByteRange.InFile(channel, 0, channel.size());
      return Gzip.startsAt(file, 0) || startsWithHeader(file);
    }
  }

  private static boolean startsWithHeader(ByteRange tar) throws IOException {
    return tar.size() >= TarHeader.BYTES
        && new TarHeader(tar.read(0, TarHeader.BYTES)).hasItsChecksum();
  }

  public static TarContainer open(Path path) throws IOException {
    FileChannel channel = FileChannel.open(path);
    Spool spool = new Spool();
    try {
      return new TarContainer(channel, spool, path.toString());
    } catch (IOException | RuntimeException e) {
      channel.close();
      spool.close();
      throw e;
    }
  }

  public boolean isCompressed() {
    return gzip != null;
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
  public InputStream stream(Entry entry) {
    return content(entry).stream();
  }

  @Override
  public Container openLibrary(Entry entry) {
    return ZipContainer.open(content(entry), location(entry), entry.index(), expansion);
  }

  @Override
  public Map<String, String> links() {
    Map<String, String> links = new HashMap<>();
    items.stream()
        .filter(item -> !item.link().isEmpty())
        .forEach(item -> links.put(item.entry().name(), item.link()));
    return links;
  }

  private ByteRange content(Entry entry) {
    return tar.slice(files.get(entry.index()).data(), entry.size());
  }

  /** Returns the file as it lies on the disk. */
  ByteRange file() {
    return file;
  }

  @Nullable Gzip gzip() {
    return gzip;
  }

  /** Returns its blocks, without any compression. */
  ByteRange blocks() {
    return tar;
  }

  List<TarItem> items() {
    return items;
  }

  /** Returns the zeros that end the archive, and whatever follows them. */
  ByteRange tail() {
    long end = items.get(items.size() - 1).end();
    return tar.slice(end, tar.size() - end);
  }

  @Override
  public void close() {
    try (spool) {
      channel.close();
    } catch (IOException e) {
      throw Refusals.cannotRead(location, e);
    }
  }
}
