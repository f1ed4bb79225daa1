package io.github.rodata.cli.measure;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** Follows the {@code Class-Path} of a jar's manifest, and those of the jars that it names. */
final class ManifestClassPath {
  private ManifestClassPath() {}

  static List<Path> of(Path jar) throws IOException {
    Path real = jar.toRealPath();
    Set<Path> found = new LinkedHashSet<>(List.of(real));
    follow(real, found);
    found.remove(real);
    return List.copyOf(found);
  }

  private static void follow(Path jar, Set<Path> found) {
    for (String entry : entries(jar)) {
      resolve(jar, entry).filter(found::add).ifPresent(library -> follow(library, found));
    }
  }

  /** The JVM, too, passes over what is not a jar. */
  private static List<String> entries(Path jar) {
    try (JarFile file = new JarFile(jar.toFile(), false)) {
      Manifest manifest = file.getManifest();
      String value =
          manifest == null
              ? null
              : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
      return value == null || value.isBlank() ? List.of() : List.of(value.strip().split("\\s+"));
    } catch (IOException e) {
      return List.of();
    }
  }

  private static Optional<Path> resolve(Path jar, String entry) {
    try {
      URI uri = jar.toUri().resolve(entry);
      return "file".equals(uri.getScheme())
          ? Optional.of(Path.of(uri).normalize())
          : Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
