package io.github.rodata.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * The programs that some tests need. {@code $RODATA_TOOLS} holds each in a folder {@code
 * NAME-VERSION}.
 */
public final class Tools {
  private Tools() {}

  /** Returns the launcher of a tool's release, as in {@code launcher("maven", "3.9", "mvn")}. */
  public static Optional<Path> launcher(String tool, String release, String command) {
    String prefix = tool + "-" + release + ".";
    return folders().stream()
        .filter(folder -> (folder.getFileName() + ".").startsWith(prefix))
        .map(folder -> folder.resolve("bin").resolve(command))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** Skips the running test for want of a tool, such as {@code gradle-9}. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // It never returns.
  public static <T> T skipWithout(String tool) {
    failIfRequired(tool, Objects.toString(System.getenv("RODATA_REQUIRED"), ""));
    return Assumptions.abort("needs " + tool);
  }

  /** Whoever installs tools for a run names them, so that a skip cannot hide a lost one. */
  static void failIfRequired(String tool, String required) {
    if (List.of(required.split(" ")).contains(tool)) {
      throw new AssertionError(tool + " is in RODATA_REQUIRED, but the tests cannot find it");
    }
  }

  static List<Path> folders() {
    String root = System.getenv("RODATA_TOOLS");
    return root == null || root.isEmpty() ? List.of() : children(Path.of(root));
  }

  static List<Path> children(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
