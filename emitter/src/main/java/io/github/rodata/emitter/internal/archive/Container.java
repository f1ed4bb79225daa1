package io.github.rodata.emitter.internal.archive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A jar, a nested jar, a directory or one class file, as a list of entries. Thread-safe. */
public interface Container extends AutoCloseable {
  /**
   * Opens a jar, war, directory or class file. A class file is a container of one entry, which is
   * named after the class that it declares, such as {@code com/acme/A.class}.
   */
  static Container open(Path path) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        return new DirectoryContainer(path);
      }
      if (!attributes.isRegularFile()) {
        throw Failures.refused(path, "not a file or a directory. Save it to a file first.");
      }
      return ClassFileContainer.isClassFile(path)
          ? new ClassFileContainer(path)
          : ZipContainer.open(path, path.toString(), 0);
    } catch (IOException e) {
      throw Failures.cannotRead(path, e);
    }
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
  default boolean isLibrary(Entry entry) {
    String name = entry.name();
    return (name.startsWith("BOOT-INF/lib/")
            || name.startsWith("WEB-INF/lib/")
            || name.startsWith("WEB-INF/lib-provided/"))
        && name.regionMatches(true, name.length() - 4, ".jar", 0, 4)
        // Neither a placeholder nor the resource fork that macOS keeps beside a file is a zip.
        && entry.size() > 0
        && !name.contains("/._");
  }

  /** Opens an entry for which {@link #isLibrary} holds. Close it before this container. */
  Container openLibrary(Entry entry);

  /** Returns a generated file that lies beside a single class file, by its path from the root. */
  default byte @Nullable [] readBeside(String name) {
    return null;
  }

  /** Returns whether it carries a jar signature. */
  default boolean isSigned() {
    return Signatures.isSigned(entries());
  }

  @Override
  void close();
}
