package io.github.rodata.emitter.internal.archive.tar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The data of a pax header: records of the form {@code "<length> <key>=<value>\n"}.
 *
 * @param records each {@code key=value}, as Latin-1, which keeps any bytes as they are
 */
record PaxRecords(List<String> records) {
  private static final String SIZE = "size=";
  private static final Pattern LENGTH = Pattern.compile("[ \t]*(\\d{1,9})[ \t]+");

  /** Returns null if the data is damaged. */
  static @Nullable PaxRecords parse(byte[] data) {
    String text = new String(data, ISO_8859_1);
    List<String> records = new ArrayList<>();
    for (int at = 0; at < text.length() && text.charAt(at) != 0; ) {
      Matcher length = LENGTH.matcher(text).region(at, text.length());
      if (!length.lookingAt()) {
        return null;
      }
      int end = at + Integer.parseInt(length.group(1));
      if (end <= length.end() || end > text.length() || text.charAt(end - 1) != '\n') {
        return null;
      }
      records.add(text.substring(length.end(), end - 1));
      at = end;
    }
    return new PaxRecords(records);
  }

  /** Returns the last value of a key, or "" if it has none. */
  String get(String key) {
    String value = "";
    for (String record : records) {
      value = record.startsWith(key + "=") ? record.substring(key.length() + 1) : value;
    }
    return new String(value.getBytes(ISO_8859_1), UTF_8);
  }

  boolean describeSparseFile() {
    return records.stream().anyMatch(record -> record.startsWith("GNU.sparse."));
  }

  /** Returns the data with another value in each record of the size. */
  byte[] withSize(long size) {
    StringBuilder data = new StringBuilder();
    for (String record : records) {
      String rest = " " + (record.startsWith(SIZE) ? SIZE + size : record) + "\n";
      // The length counts its own digits.
      int length = rest.length();
      while (length < rest.length() + Integer.toString(length).length()) {
        length++;
      }
      data.append(length).append(rest);
    }
    return data.toString().getBytes(ISO_8859_1);
  }
}
