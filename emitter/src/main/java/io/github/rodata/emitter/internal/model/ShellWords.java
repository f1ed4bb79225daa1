package io.github.rodata.emitter.internal.model;

import io.github.rodata.emitter.Printable;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;

/** Writes arguments for a POSIX shell. */
public final class ShellWords {
  private static final String PLAIN_PUNCTUATION = "_-./:=@%+,";

  private ShellWords() {}

  /** Returns a path as an argument that is not taken for an option. */
  public static String argument(Path path) {
    String text = path.toString();
    return text.isEmpty() || text.startsWith("-") ? "./" + text : text;
  }

  /** Joins arguments into a line that a POSIX shell splits into the same arguments. */
  public static String line(List<String> words) {
    StringJoiner line = new StringJoiner(" ");
    for (String word : words) {
      line.add(isPlain(word) ? word : "'" + word.replace("'", "'\\''") + "'");
    }
    return Printable.escape(line.toString());
  }

  private static boolean isPlain(String word) {
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if (!Character.isLetterOrDigit(c) && PLAIN_PUNCTUATION.indexOf(c) < 0) {
        return false;
      }
    }
    return !word.isEmpty();
  }
}
