package io.github.rodata.emitter.internal.report;

import io.github.rodata.emitter.internal.Printable;
import java.util.HexFormat;

/** The start of a literal, as it is, and the length of the whole. */
record Preview(String start, int length) {
  private static final int KEPT = 80;

  static Preview of(String text) {
    int end = Math.min(text.length(), KEPT);
    if (end < text.length() && Character.isSurrogatePair(text.charAt(end - 1), text.charAt(end))) {
      end--;
    }
    return new Preview(text.substring(0, end), text.length());
  }

  /** Returns as much as fits in {@code width} characters as a Java literal, then "..." if cut. */
  String quoted(int width) {
    boolean isTable = isTable();
    StringBuilder shown = new StringBuilder();
    int end = 0;
    while (end < start.length()) {
      int next = isTable ? end + 1 : start.offsetByCodePoints(end, 1);
      String piece = escape(start.substring(end, next), isTable);
      if (shown.length() + piece.length() > width) {
        break;
      }
      shown.append(piece);
      end = next;
    }
    return "\"" + shown + (end < length ? "\"..." : "\"");
  }

  /** The characters of a generated table are numbers. As letters, they only garble the line. */
  private boolean isTable() {
    return start.chars().anyMatch(c -> c < '\t');
  }

  private static String escape(String character, boolean isTable) {
    char first = character.charAt(0);
    if (first == '"' || first == '\\') {
      return "\\" + character;
    }
    return isTable && first > '~'
        ? "\\u" + HexFormat.of().toHexDigits(first)
        : Printable.escape(character);
  }
}
