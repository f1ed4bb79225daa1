package io.github.rodata.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Resolves jars with the user's Maven, so that its mirrors and its local repository apply. */
public record Maven(Path cache) {
  private static final String POM =
      """
      <project xmlns="http://maven.apache.org/POM/4.0.0">
        <modelVersion>4.0.0</modelVersion>
        <groupId>io.github.rodata</groupId>
        <artifactId>rodata-input</artifactId>
        <version>0</version>
        <dependencies>
          <dependency>
            <groupId>%s</groupId>
            <artifactId>%s</artifactId>
            <version>%s</version>
            <classifier>%s</classifier>
          </dependency>
        </dependencies>
      </project>
      """;

  /**
   * Returns the jar at {@code group:artifact:version[:classifier]}, then the jars that it needs.
   */
  public List<Path> classPath(String coordinates) {
    Path folder = cache.resolve(coordinates.replace(':', '_')).toAbsolutePath();
    Path list = folder.resolve("class-path.txt");
    try {
      if (!Files.exists(list) || !read(list).stream().allMatch(Files::isRegularFile)) {
        Path pom = Files.createDirectories(folder).resolve("pom.xml");
        Files.writeString(pom, POM.formatted((Object[]) (coordinates + ":").split(":", -1)));
        Run maven =
            Run.of(
                "mvn",
                "--batch-mode",
                "--quiet",
                "--file=" + pom,
                "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath",
                "-Dmdep.outputFile=" + list);
        if (maven.exit() != 0) {
          throw new IOException(
              "Maven cannot resolve " + coordinates + ":\n" + maven.out() + maven.err());
        }
      }
      return read(list);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Path> read(Path list) throws IOException {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(Files.readString(list).strip())
        .map(Path::of)
        .toList();
  }
}
