package io.github.rodata.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Looks into what a build made, and edits what it is made from. */
public final class Contents {
  private Contents() {}

  /** Returns an entry of a jar with a character for each byte, to search for a literal in. */
  public static String entry(Path jar, String name) {
    return new String(Objects.requireNonNull(Jars.read(jar).get(name), name), ISO_8859_1);
  }

  /** Returns the names of the holders and decoders in a jar. */
  public static List<String> generatedClasses(Path jar) {
    return Jars.read(jar).keySet().stream().filter(name -> name.contains("$Rodata$")).toList();
  }

  /** Replaces text in a file, and fails if it is not there. */
  public static void edit(Path file, String before, String after) throws IOException {
    String text = Files.readString(file);
    if (!text.contains(before)) {
      throw new AssertionError(file + " does not contain " + before);
    }
    Files.writeString(file, text.replace(before, after));
  }
}
