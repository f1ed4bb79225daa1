package io.github.rodata.gradle;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** What an entry of an application's class path is to rodata. */
enum Library {
  REWRITABLE,
  /** Its vendor's signature may be checked at run time, and the build cannot sign it again. */
  SIGNED,
  /** A folder, a jar of resources, or a file that is no jar, which the JVM passes over too. */
  OTHER;

  static Library of(File file) {
    if (!file.isFile()) {
      return OTHER;
    }
    try (ZipFile zip = new ZipFile(file)) {
      List<String> names = zip.stream().map(ZipEntry::getName).toList();
      if (names.stream().noneMatch(name -> name.endsWith(".class"))) {
        return OTHER;
      }
      return names.stream().anyMatch(Library::isSignature) ? SIGNED : REWRITABLE;
    } catch (ZipException e) {
      return OTHER;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  /** Returns the files that a jar's {@code Class-Path} names, as seen from where the jar lies. */
  static List<File> neighbours(File jar) {
    try (JarFile opened = new JarFile(jar, false)) {
      Manifest manifest = opened.getManifest();
      String classPath =
          manifest == null ? null : manifest.getMainAttributes().getValue("Class-Path");
      List<File> neighbours = new ArrayList<>();
      for (String entry : Objects.toString(classPath, "").split("\\s+", -1)) {
        File file = entry.isEmpty() ? null : resolve(jar, entry);
        if (file != null && file.exists()) {
          neighbours.add(file);
        }
      }
      return neighbours;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + jar + ": " + e.getMessage(), e);
    }
  }

  /** The JVM, too, passes over an entry that is no file. */
  private static @Nullable File resolve(File jar, String entry) {
    try {
      return new File(jar.toURI().resolve(entry));
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  private static boolean isSignature(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    return upper.startsWith("META-INF/") && upper.endsWith(".SF");
  }
}
