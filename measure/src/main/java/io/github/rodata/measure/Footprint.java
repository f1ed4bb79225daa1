package io.github.rodata.measure;

import io.github.rodata.emitter.RodataException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The bytes that a program still holds after a full collection.
 *
 * @param symbols the symbol table and the string table
 * @param metadata what classes use of the metaspace, and what the JVM allocates beside it for them
 */
public record Footprint(long heap, long symbols, long metadata) {
  static final String REPORT_START = "Native Memory Tracking:";

  public long total() {
    return heap + symbols + metadata;
  }

  public Footprint minus(Footprint other) {
    return new Footprint(heap - other.heap, symbols - other.symbols, metadata - other.metadata);
  }

  /**
   * Reads the summary of native memory tracking that HotSpot prints at exit. The metaspace is
   * committed 64 KB at a time, so this takes what is used of it.
   */
  static Footprint of(long heap, String report) {
    String classes = category(report, "Class");
    return new Footprint(
        heap,
        sum(category(report, "Symbol"), "^ \\(reserved=\\d+, committed="),
        sum(classes, "\\bused=")
            + sum(classes, "\\(malloc=")
            + sum(category(report, "Metaspace"), "\\(malloc="));
  }

  private static String category(String report, String name) {
    Matcher lines = Pattern.compile("(?ms)^- +" + name + "( \\(.*?)(?=^-|\\z)").matcher(report);
    if (!lines.find()) {
      throw unreadable();
    }
    return lines.group(1);
  }

  private static long sum(String category, String prefix) {
    // A figure with a unit after it is not in bytes.
    return Pattern.compile(prefix + "(\\d+)\\b")
        .matcher(category)
        .results()
        .map(figure -> Long.parseLong(figure.group(1)))
        .reduce(Long::sum)
        .orElseThrow(Footprint::unreadable);
  }

  private static RodataException unreadable() {
    return new RodataException(
        "the JVM gave no report of its native memory in bytes: measure on HotSpot 17 or later, and"
            + " leave native memory tracking on");
  }
}
