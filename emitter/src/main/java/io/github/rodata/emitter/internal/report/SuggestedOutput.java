package io.github.rodata.emitter.internal.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * Picks the output of a recommended command. It never puts a second copy of a jar into a folder of
 * libraries, where {@code -cp 'lib/*'} would load either.
 */
final class SuggestedOutput {
  private static final String SUFFIX = "-rodata";

  private SuggestedOutput() {}

  /** Takes an input, and all that were analyzed with it. */
  static Path of(Path input, List<Path> all) {
    Path path = named(input);
    String name = String.valueOf(path.getFileName());
    if (Files.isDirectory(path)) {
      return path.resolveSibling(name + SUFFIX);
    }
    Path folder = named(path.resolveSibling(""));
    String lowerCase = name.toLowerCase(Locale.ROOT);
    boolean isJar = lowerCase.endsWith(".jar");
    if (isJar && String.valueOf(folder.getFileName()).matches("(?i)libs?")) {
      return folder.resolveSibling(folder.getFileName() + SUFFIX).resolve(name);
    }
    // A class file must keep its name.
    if (lowerCase.endsWith(".class")
        || (isJar && all.stream().filter(other -> areBeside(other, input)).count() > 1)) {
      return path.resolveSibling("rodata").resolve(name);
    }
    int dot =
        name.lastIndexOf(lowerCase.endsWith(".tar.gz") ? name.substring(name.length() - 7) : ".");
    int end = dot > 0 ? dot : name.length();
    return path.resolveSibling(name.substring(0, end) + SUFFIX + name.substring(end));
  }

  /** Returns a path that ends in the name of its file. */
  private static Path named(Path path) {
    Path normal = path.normalize();
    return normal.toString().isEmpty() || normal.endsWith("..")
        ? normal.toAbsolutePath().normalize()
        : normal;
  }

  private static boolean areBeside(Path one, Path other) {
    return Objects.equals(
        one.toAbsolutePath().normalize().getParent(),
        other.toAbsolutePath().normalize().getParent());
  }
}
