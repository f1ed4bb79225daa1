package io.github.rodata.bench.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/**
 * Copies a jar without its signature. A rewrite must drop that, and the megabytes that checking it
 * takes would otherwise count as the rewrite's gain.
 */
final class Unsigned {
  private Unsigned() {}

  static Path copy(Path jar, Path target) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(Files.copy(jar, target));
        DirectoryStream<Path> signature =
            Files.newDirectoryStream(zip.getPath("META-INF"), "*.{SF,RSA,DSA,EC}")) {
      for (Path file : signature) {
        Files.delete(file);
      }
      Path path = zip.getPath(JarFile.MANIFEST_NAME);
      Manifest manifest;
      try (InputStream in = Files.newInputStream(path)) {
        manifest = new Manifest(in);
      }
      manifest.getEntries().clear();
      try (OutputStream out = Files.newOutputStream(path)) {
        manifest.write(out);
      }
    }
    return target;
  }
}
