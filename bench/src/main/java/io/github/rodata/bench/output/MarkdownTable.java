package io.github.rodata.bench.output;

import static java.util.stream.Collectors.joining;

import io.github.rodata.measure.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A Markdown table, padded so that it also reads well in a terminal. */
public final class MarkdownTable {
  private final String title;
  private final List<List<String>> rows = new ArrayList<>();

  /** Takes the headings as {@link #add} takes cells. */
  public MarkdownTable(String title, Object... headings) {
    this.title = title;
    add(headings);
  }

  /** Adds a row. A list among the cells gives one cell for each of its elements. */
  public void add(Object... cells) {
    rows.add(
        Stream.of(cells)
            .flatMap(cell -> cell instanceof List<?> list ? list.stream() : Stream.of(cell))
            .map(String::valueOf)
            .toList());
  }

  public boolean isEmpty() {
    return rows.size() == 1;
  }

  public static String whole(double value) {
    return String.format(Locale.ROOT, "%,d", Math.round(value));
  }

  /** Returns about three significant digits. */
  public static String number(double value) {
    return withDecimalsOf(value, value);
  }

  /** Returns the median and the spread. */
  public static String spread(Sample sample) {
    return sample.values().size() == 1
        ? number(sample.median())
        : plusMinus(sample.median(), sample.spread());
  }

  public static String plusMinus(double value, double error) {
    return number(value) + " ± " + withDecimalsOf(value, error);
  }

  public static String ratio(double value) {
    return String.format(Locale.ROOT, "%.2f×", value);
  }

  private static String withDecimalsOf(double model, double value) {
    int decimals = Math.abs(model) >= 100 ? 0 : Math.abs(model) >= 10 ? 1 : 2;
    return String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  String toMarkdown() {
    int columns = rows.get(0).size();
    List<List<String>> lines = new ArrayList<>();
    IntStream.rangeClosed(0, rows.size()).forEach(line -> lines.add(new ArrayList<>()));
    for (int column = 0; column < columns; column++) {
      int index = column;
      List<String> cells = rows.stream().map(row -> row.get(index)).toList();
      int width = Math.max(3, cells.stream().mapToInt(String::length).max().orElseThrow());
      boolean figures =
          cells.stream().skip(1).allMatch(cell -> cell.matches("[^a-zA-Z]*|none|identical"));
      List<String> padded = new ArrayList<>();
      cells.forEach(
          cell -> padded.add(String.format("%" + (figures ? width : -width) + "s", cell)));
      padded.add(1, "-".repeat(width - 1) + (figures ? ":" : "-"));
      for (int line = 0; line < padded.size(); line++) {
        lines.get(line).add(padded.get(line));
      }
    }
    return lines.stream()
        .map(line -> "| " + String.join(" | ", line) + " |\n")
        .collect(joining("", "### " + title + "\n\n", ""));
  }
}
