package io.github.rodata.emitter.internal.archive.entry;

import io.github.rodata.emitter.internal.model.Refusals;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A zip, a tar, a directory or one class file, as a list of entries. Thread-safe. */
public interface Container extends AutoCloseable {

  /** Returns its name in messages, such as {@code app.jar!BOOT-INF/lib/a.jar}. */
  String location();

  /** Returns the name of an entry in messages. */
  default String location(Entry entry) {
    return location() + "!" + entry.name();
  }

  /** Returns its size in bytes: that of the file, or the sum of a directory's files. */
  long size();

  /** Returns its files, not its folders, in order. Names may repeat. */
  List<Entry> entries();

  /** Reads an entry whole, checked against its CRC and the limit for one class. */
  default byte[] read(Entry entry) {
    InputLimits.checkClassSize(location(entry), entry.size());
    return start(entry, (int) entry.size());
  }

  /** Streams an entry of any size. The CRC is checked at its end. */
  InputStream stream(Entry entry);

  /** Returns the first bytes of an entry, or all if it has no more. */
  default byte[] start(Entry entry, int length) {
    try (InputStream in = stream(entry)) {
      return in.readNBytes(length);
    } catch (IOException e) {
      throw Refusals.cannotRead(location(entry), e);
    }
  }

  /** Writes the content of an entry to a stream, which checks it. */
  default void copy(Entry entry, OutputStream out) {
    try (InputStream in = stream(entry)) {
      in.transferTo(out);
    } catch (IOException e) {
      throw Refusals.cannotRead(location(entry), e);
    }
  }

  /** Opens an entry that is a jar. Close it before this container. */
  Container openLibrary(Entry entry);

  /** Returns the POSIX mode of each file and folder of a directory, by name. */
  default Map<String, Integer> modes() {
    return Map.of();
  }

  /** Returns where each link leads, by name. */
  default Map<String, String> links() {
    return Map.of();
  }

  /** Returns what is equal for two entries that are one file, which a followed link leads to. */
  default Object identity(Entry entry) {
    return entry.name();
  }

  /** Returns a generated file that lies beside a single class file, by its path from the root. */
  default byte @Nullable [] readBeside(String name) {
    return null;
  }

  /** Returns whether it is a jar, and not files that may yet be packed into one. */
  default boolean isZip() {
    return false;
  }

  default boolean isDeflated(Entry entry) {
    return false;
  }

  @Override
  void close();
}
