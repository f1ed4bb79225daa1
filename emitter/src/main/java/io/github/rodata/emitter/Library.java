package io.github.rodata.emitter;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.jar.JarManifest;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.archive.jar.Signatures;
import io.github.rodata.emitter.internal.archive.zip.ZipContainer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * What a front end needs to know of a file on a class path.
 *
 * @param hasClasses whether it is a jar with a class in it
 * @param signed whether a rewrite would void its signature
 * @param neighbours the files that its {@code Class-Path} names, whether they exist or not
 */
public record Library(boolean hasClasses, boolean signed, List<Path> neighbours) {
  private static final Library NO_JAR = new Library(false, false, List.of());

  /** Reads a file. As for the JVM, one that cannot be read as a jar has no class. */
  public static Library read(Path file) {
    if (!Files.isRegularFile(file)) {
      return NO_JAR;
    }
    try (Container jar = ZipContainer.open(file, file.toString(), List.of())) {
      return new Library(
          jar.entries().stream().anyMatch(entry -> Place.isClassName(entry.name())),
          Signatures.isSigned(jar.entries()),
          new JarManifest(jar).neighboursOf(file));
    } catch (IOException | RodataException e) {
      return NO_JAR;
    }
  }
}
