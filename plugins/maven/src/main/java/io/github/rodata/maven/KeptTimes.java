package io.github.rodata.maven;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Gives files back their times when it is closed. The plugin that made a file compares its time
 * with that of its source, and would keep one that looks newer although the source has changed.
 */
final class KeptTimes implements Closeable {
  private final Map<Path, FileTime> times = new HashMap<>();

  /** Notes the time of a file, or of each file in a folder. */
  KeptTimes(Path root) throws IOException {
    if (Files.exists(root)) {
      Path start = Files.isDirectory(root) ? root.toRealPath() : root;
      try (Stream<Path> paths = Files.walk(start)) {
        for (Path file : paths.filter(Files::isRegularFile).toList()) {
          times.put(file, Files.getLastModifiedTime(file));
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (Map.Entry<Path, FileTime> kept : times.entrySet()) {
      Path file = kept.getKey();
      if (Files.isRegularFile(file, NOFOLLOW_LINKS)
          && !Files.getLastModifiedTime(file).equals(kept.getValue())) {
        Files.setLastModifiedTime(file, kept.getValue());
      }
    }
  }
}
