package io.github.rodata.emitter.internal.archive;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/** A jar, a nested jar, a directory or one class file, as a list of entries. Thread-safe. */
public interface Container extends AutoCloseable {
  /**
   * Opens a jar, war, directory or class file. A class file is a container of one entry, which is
   * named after the class that it declares, such as {@code com/acme/A.class}.
   */
  static Container open(Path path) {
    throw new UnsupportedOperationException();
  }

  /** Returns its name in messages, such as {@code app.jar!BOOT-INF/lib/a.jar}. */
  String location();

  /** Returns the name of an entry in messages. */
  String location(Entry entry);

  /** Returns its size in bytes: that of the file, or the sum of a directory's files. */
  long size();

  /** Returns its files, not its folders, in order. Names may repeat. */
  List<Entry> entries();

  /** Reads an entry whole, checked against its CRC and the limit for one class. */
  byte[] read(Entry entry);

  /** Streams an entry of any size. The CRC is checked at its end. */
  InputStream stream(Entry entry);

  /** Returns whether an entry is a library that a Spring Boot or servlet loader would open. */
  boolean isLibrary(Entry entry);

  /** Opens an entry for which {@link #isLibrary} holds. */
  Container openLibrary(Entry entry);

  /** Returns whether it carries a jar signature. */
  boolean isSigned();

  @Override
  void close();
}
