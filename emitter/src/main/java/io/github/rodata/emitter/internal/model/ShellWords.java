package io.github.rodata.emitter.internal.model;

import io.github.rodata.emitter.Printable;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;

/** Writes arguments for the user's shell. */
public final class ShellWords {
  /** Git Bash and Cygwin set the variable, and cmd.exe does not. */
  private static final boolean CMD = File.separatorChar == '\\' && System.getenv("SHELL") == null;

  private ShellWords() {}

  /** Returns a path as an argument that is not taken for an option. */
  public static String argument(Path path) {
    String text = path.toString();
    return text.isEmpty() || text.startsWith("-") ? "./" + text : text;
  }

  /** Joins arguments into a line that the user's shell splits into the same arguments. */
  public static String line(List<String> words) {
    StringJoiner line = new StringJoiner(" ");
    for (String word : words) {
      line.add(CMD ? forCmd(word) : forUnix(word));
    }
    return Printable.escape(line.toString());
  }

  /** Also for fish, which reads a backslash within quotes, and zsh, which expands a first "=". */
  private static String forUnix(String word) {
    return word.matches("(?!=)[\\p{L}\\p{N}_./:=@%+,-]+")
        ? word
        : "'" + word.replaceAll("['\\\\]", "'\\\\$0'") + "'";
  }

  /** cmd.exe expands "%" even within quotes, and Java takes backslashes before one as escapes. */
  public static String forCmd(String word) {
    if (word.matches("[\\p{L}\\p{N}_./:\\\\+-]+")) {
      return word;
    }
    String escaped = word.replaceAll("(\\\\+)(?=[\"%]|$)", "$1$1");
    return '"' + escaped.replace("\"", "\"\"").replace("%", "\"^%\"") + '"';
  }
}
