package io.github.rodata.bench.baseline;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The least that any rewriter must do: inflate every class, on every core, and copy the file. */
public final class Floor {
  private Floor() {}

  public static void main(String[] arguments) throws IOException {
    try (ZipFile jar = new ZipFile(arguments[0])) {
      System.out.println(
          jar.stream().filter(entry -> entry.getName().endsWith(".class")).toList().parallelStream()
              .mapToLong(entry -> inflate(jar, entry).length)
              .sum());
    }
    Files.copy(Path.of(arguments[0]), Path.of(arguments[1]));
  }

  private static byte[] inflate(ZipFile jar, ZipEntry entry) {
    try (InputStream in = jar.getInputStream(entry)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
