package io.github.rodata.emitter.internal.report;

import io.github.rodata.emitter.internal.Printable;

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
    StringBuilder shown = new StringBuilder();
    int end = 0;
    while (end < start.length()) {
      int next = start.offsetByCodePoints(end, 1);
      String piece = start.substring(end, next);
      piece = piece.equals("\"") || piece.equals("\\") ? "\\" + piece : Printable.escape(piece);
      if (shown.length() + piece.length() > width) {
        break;
      }
      shown.append(piece);
      end = next;
    }
    return "\"" + shown + (end < length ? "\"..." : "\"");
  }
}
