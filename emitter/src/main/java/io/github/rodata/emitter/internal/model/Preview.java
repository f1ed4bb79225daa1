package io.github.rodata.emitter.internal.model;

import io.github.rodata.emitter.Printable;
import java.lang.reflect.Array;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The start of a literal, as it is, and the size and the hash of the whole. */
public record Preview(String start, int length, int hash, boolean isText)
    implements Comparable<Preview> {
  private static final int KEPT = 80;

  public static Preview of(Constant constant) {
    String start =
        constant.match(
            text -> start(text.value()),
            bytes -> HexFormat.of().formatHex(bytes.value(), 0, Math.min(bytes.size(), KEPT / 2)),
            array ->
                start(
                    source(
                            array.value(),
                            new StringBuilder(array.value().getClass().getSimpleName()))
                        .toString()));
    return new Preview(
        start, constant.size(), constant.hashCode(), constant instanceof Constant.Text);
  }

  @Override
  public int compareTo(Preview other) {
    int order = start.compareTo(other.start);
    return order != 0 ? order : Integer.compare(hash, other.hash);
  }

  /** Appends an array as Java writes it, until there is more than a preview shows. */
  private static StringBuilder source(@Nullable Object value, StringBuilder out) {
    if (value instanceof String text) {
      return out.append('"').append(start(text)).append('"');
    }
    if (value == null || !value.getClass().isArray()) {
      return out.append(value instanceof Character c ? Integer.valueOf(c) : value);
    }
    out.append('{');
    for (int i = 0; i < Array.getLength(value) && out.length() <= KEPT; i++) {
      source(Array.get(value, i), out.append(i == 0 ? "" : ", "));
    }
    return out.append('}');
  }

  private static String start(String text) {
    int end = Math.min(text.length(), KEPT);
    if (end < text.length() && Character.isSurrogatePair(text.charAt(end - 1), text.charAt(end))) {
      end--;
    }
    return text.substring(0, end);
  }

  /** Returns as much as fits in {@code width} characters as a Java literal, then "..." if cut. */
  public String quoted(int width) {
    if (!isText) {
      return start.length() <= width + 2
          ? Printable.escape(start)
          : Printable.escape(start.substring(0, width + 2)) + "...";
    }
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
