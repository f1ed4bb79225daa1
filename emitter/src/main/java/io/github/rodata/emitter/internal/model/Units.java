package io.github.rodata.emitter.internal.model;

/**
 * Writes numbers the same way in every locale. It avoids {@code String.format}, whose first use
 * loads the locale providers, which a short run would notice.
 */
public final class Units {
  private static final String[] BINARY = {"KiB", "MiB", "GiB", "TiB"};

  private Units() {}

  /** Returns {@code 1,234,567}. */
  public static String number(long value) {
    StringBuilder digits = new StringBuilder(Long.toString(value));
    int first = value < 0 ? 1 : 0;
    for (int i = digits.length() - 3; i > first; i -= 3) {
      digits.insert(i, ',');
    }
    return digits.toString();
  }

  /** Returns {@code 1 class} or {@code 2 classes}. */
  public static String count(long value, String noun) {
    String plural = noun.endsWith("s") ? "es" : "s";
    return number(value) + " " + noun + (value == 1 ? "" : plural);
  }

  /** Returns {@code 3 literals}, {@code 2 arrays} or {@code 1 literal and 2 arrays}. */
  public static String literals(int all, int arrays) {
    String texts = count(all - arrays, "literal");
    return arrays == 0 ? texts : (all == arrays ? "" : texts + " and ") + count(arrays, "array");
  }

  /** Returns {@code +1.5 ms} or {@code -1.5 ms}. */
  public static String signedMillis(long nanos) {
    return (nanos >= 0 ? "+" : "") + oneDecimal(nanos / 1e6) + " ms";
  }

  /** Returns {@code 512 B} or {@code 1.5 KiB}. */
  public static String bytes(long value) {
    if (Math.abs(value) < 1024) {
      return number(value) + " B";
    }
    double scaled = value / 1024.0;
    int unit = 0;
    while (Math.abs(scaled) >= 1023.95 && unit < BINARY.length - 1) {
      scaled /= 1024;
      unit++;
    }
    return oneDecimal(scaled) + " " + BINARY[unit];
  }

  /** Returns {@code +1.5 KiB}, {@code -1.5 KiB} or {@code 0 B}. */
  public static String signedBytes(long value) {
    return (value > 0 ? "+" : "") + bytes(value);
  }

  /** Returns {@code 12.5%}. */
  public static String percent(long part, long whole) {
    return oneDecimal(whole == 0 ? 0 : 100.0 * part / whole) + "%";
  }

  private static String oneDecimal(double value) {
    long tenths = Math.round(Math.abs(value) * 10);
    return (value < 0 && tenths > 0 ? "-" : "") + number(tenths / 10) + "." + tenths % 10;
  }
}
