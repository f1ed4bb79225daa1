package io.github.rodata.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.Rodata;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * An archive or a directory that is rewritten in place, and whose original can be had back.
 *
 * <p>One rewrite cannot undo another, and a build without {@code clean} renews only some files. So
 * two copies are kept: {@code original}, and {@code seen}, which is the output as this class last
 * left it. A file that differs from {@code seen} is the build's new work and replaces its original.
 * A file keeps its time unless its content changes, so that an idle build recompiles nothing.
 * Folders are tracked as files are, so those that a rewrite made go and those of the build stay.
 */
final class TrackedOutput {
  private final Path live;
  private final Path original;
  private final Path seen;

  /** The copies go under {@code name} in two folders of {@code workDirectory}. */
  TrackedOutput(Path live, Path workDirectory, Path name) {
    this.live = live;
    original = workDirectory.resolve("original").resolve(name);
    seen = workDirectory.resolve("seen").resolve(name);
  }

  boolean hasOriginal() {
    return Files.exists(original);
  }

  /** Returns a copy of the output as it would be now had it never been rewritten. */
  Path original() throws IOException {
    if (!hasOriginal()) {
      delete(seen);
    }
    List<Path> renewed = differences(live, seen);
    if (anyUsesGeneratedCode(renewed)) {
      // The javac plugin, or a tool that edited a rewritten class, may rely on files that a rewrite
      // added. Those now count as original; the next rewrite drops the ones that nothing uses.
      for (Path name : names(live)) {
        if (!Files.exists(original.resolve(name))) {
          mirror(name, live, original);
        }
      }
    }
    for (Path name : renewed) {
      mirror(name, live, original);
      mirror(name, live, seen);
    }
    return original;
  }

  /** Rewrites the original, whatever earlier builds did to the output. */
  Report rewrite(Options options) throws IOException {
    Map<Path, FileTime> times = new HashMap<>();
    for (Path name : differences(original(), live)) {
      if (Files.isRegularFile(live.resolve(name))) {
        times.put(name, Files.getLastModifiedTime(live.resolve(name)));
      }
      putBack(name);
    }
    return rewriteLive(options, times);
  }

  /** Rewrites the output as it is now, which adds to an earlier rewrite. */
  Report rewriteFurther(Options options) throws IOException {
    original();
    return rewriteLive(options, new HashMap<>());
  }

  /** Puts the original back, if one was kept. */
  void restore() throws IOException {
    if (hasOriginal()) {
      for (Path name : differences(original(), live)) {
        putBack(name);
      }
      delete(seen);
      delete(original);
    }
  }

  /** A link to another file of the output stays a link, and gets its content back with that. */
  private void putBack(Path name) throws IOException {
    Path file = live.resolve(name);
    boolean isAlias =
        Files.isDirectory(live)
            && Files.isSymbolicLink(file)
            && Files.isRegularFile(file)
            && file.toRealPath().startsWith(live.toRealPath());
    if (!isAlias) {
      mirror(name, original, live);
    }
  }

  /** Files that come out as they were get their {@code times} back; the others count as new. */
  private Report rewriteLive(Options options, Map<Path, FileTime> times) throws IOException {
    Report report = Rodata.rewrite(live, live, options);
    for (Path name : differences(live, seen)) {
      mirror(name, live, seen);
      times.put(name, FileTime.from(Instant.now()));
    }
    for (Map.Entry<Path, FileTime> time : times.entrySet()) {
      Path file = live.resolve(time.getKey());
      if (Files.isRegularFile(file)) {
        Files.setLastModifiedTime(file, time.getValue());
      }
    }
    return report;
  }

  private boolean anyUsesGeneratedCode(List<Path> names) throws IOException {
    for (Path name : names) {
      Path file = live.resolve(name);
      if (name.toString().endsWith(".class")
          && Files.isRegularFile(file)
          && Files.readString(file, ISO_8859_1).contains("$Rodata$")) {
        return true;
      }
    }
    return false;
  }

  /** Returns the names that only one side has or whose content differs, each folder first. */
  private static List<Path> differences(Path left, Path right) throws IOException {
    Set<Path> names = new TreeSet<>(names(left));
    names.addAll(names(right));
    List<Path> different = new ArrayList<>();
    for (Path name : names) {
      if (!same(left.resolve(name), right.resolve(name))) {
        different.add(name);
      }
    }
    return different;
  }

  private static boolean same(Path one, Path other) throws IOException {
    return (Files.isRegularFile(one) && Files.isRegularFile(other))
        ? Files.mismatch(one, other) < 0
        : Files.isDirectory(one) && Files.isDirectory(other);
  }

  /** Returns the files and folders under a root, relative to it. The root has the empty name. */
  private static List<Path> names(Path root) throws IOException {
    if (!Files.exists(root)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      return paths.filter(Files::exists).map(root::relativize).toList();
    }
  }

  /** Copies one name between roots, whole or not at all, or removes it if the source has none. */
  private static void mirror(Path name, Path from, Path to) throws IOException {
    Path source = from.resolve(name);
    Path target = to.resolve(name);
    if (!Files.exists(source) || Files.isDirectory(source) != Files.isDirectory(target)) {
      delete(target);
    }
    if (Files.isRegularFile(source)) {
      Files.createDirectories(target.getParent());
      Path partial = target.resolveSibling(".rodata-partial");
      Files.copy(source, partial, REPLACE_EXISTING);
      Files.move(partial, target, ATOMIC_MOVE);
    } else if (Files.isDirectory(source) && !Files.isDirectory(target)) {
      Files.createDirectories(target);
    }
  }

  private static void delete(Path root) throws IOException {
    if (Files.exists(root)) {
      try (Stream<Path> paths = Files.walk(root)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
