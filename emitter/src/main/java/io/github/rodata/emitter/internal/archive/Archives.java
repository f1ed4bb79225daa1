package io.github.rodata.emitter.internal.archive;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Ruling;
import io.github.rodata.emitter.internal.archive.entry.Spool;
import io.github.rodata.emitter.internal.archive.files.Staging;
import io.github.rodata.emitter.internal.archive.jar.Inventory;
import io.github.rodata.emitter.internal.archive.tar.TarContainer;
import io.github.rodata.emitter.internal.archive.zip.ZipContainer;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;

/** Opens an input of any kind. A {@link Draft} rewrites one. */
public final class Archives {
  private Archives() {}

  /**
   * Opens a zip, a tar, a directory or a class file. A class file is a container of one entry,
   * which is named after the class that it declares, such as {@code com/acme/A.class}.
   */
  public static Container open(Path path) {
    Staging.checkWorkingDirectory(path);
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        DirectoryContainer directory = new DirectoryContainer(path, false);
        return Inventory.isCollection(directory) ? new DirectoryContainer(path, true) : directory;
      }
      if (!attributes.isRegularFile()) {
        throw Refusals.refused(path, "not a file or a directory. Save it to a file first.");
      }
      if (ClassFileContainer.isClassFile(path)) {
        return ClassFileContainer.open(path);
      }
      return TarContainer.isTar(path)
          ? TarContainer.open(path)
          : ZipContainer.open(path, path.toString(), List.of());
    } catch (IOException e) {
      throw Refusals.cannotRead(path, e);
    }
  }

  /** Gives an editor each container that a rewrite would, and drops its changes. */
  public static void read(Container input, Ruling ruling, Editor editor) {
    try (Spool unused = new Spool()) {
      new Descent(editor).edit(input, ruling, unused);
    }
  }
}
