package com.example.text;

import io.github.rodata.MalformedLiteralException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Multi-line text for protocols whose lines end in CR LF. */
public final class Text {
  private static final Pattern LINE = Pattern.compile("( *)([^\r\n]*)(\r\n|\r|\n|\\z)");

  private Text() {}

  /**
   * Strips the indentation that all lines share, and ends each line with CR LF.
   *
   * @throws MalformedLiteralException if a line is indented with a tab, whose width is unknown
   */
  public static String crlf(String text) {
    List<String> lines = new ArrayList<>();
    int margin = Integer.MAX_VALUE;
    Matcher line = LINE.matcher(text);
    while (line.find() && line.start() < text.length()) {
      String content = line.group(2);
      if (content.startsWith("\t")) {
        throw new MalformedLiteralException("indent with spaces, not a tab", line.start(2));
      }
      if (!content.isEmpty()) {
        margin = Math.min(margin, line.group(1).length());
      }
      lines.add(content.isEmpty() ? "" : line.group(1) + content);
    }
    StringJoiner result = new StringJoiner("\r\n", "", "\r\n").setEmptyValue("");
    for (String indented : lines) {
      result.add(indented.isEmpty() ? "" : indented.substring(margin));
    }
    return result.toString();
  }
}
