package io.github.rodata.emitter.internal.archive.files;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** Removes the folders that a deleted file leaves empty, which a jar tool would pack. */
public final class EmptyFolders {
  private EmptyFolders() {}

  /** Removes the empty folders above {@code deleted}, up to but not including {@code root}. */
  public static void removeAbove(Path deleted, Path root) throws IOException {
    for (Path folder = deleted.getParent();
        folder != null && folder.startsWith(root) && !folder.equals(root);
        folder = folder.getParent()) {
      if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
        return;
      }
      try {
        Files.delete(folder);
      } catch (DirectoryNotEmptyException inUse) {
        return;
      }
    }
  }
}
