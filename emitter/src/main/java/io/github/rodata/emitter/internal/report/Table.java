package io.github.rodata.emitter.internal.report;

import io.github.rodata.emitter.Printable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Rows of text under headings. Cells may hold users' text, which is made printable here. */
final class Table {
  /** How the cells of a column are set: figures go to the right, the rest to the left. */
  enum Kind {
    FIGURE,
    WORDS,
    CODE
  }

  record Column(String heading, Kind kind) {}

  private final List<Column> columns;
  private final List<List<String>> rows = new ArrayList<>();

  Table(Column... columns) {
    this.columns = List.of(columns);
  }

  static Column figure(String heading) {
    return new Column(heading, Kind.FIGURE);
  }

  static Column words(String heading) {
    return new Column(heading, Kind.WORDS);
  }

  static Column code(String heading) {
    return new Column(heading, Kind.CODE);
  }

  void add(String... cells) {
    List<String> row = new ArrayList<>();
    for (String cell : cells) {
      row.add(Printable.escape(cell));
    }
    rows.add(row);
  }

  /** Drops each row that reads as an earlier one, as the copies of a class in two jars can. */
  Table withoutRepeats() {
    Set<List<String>> seen = new HashSet<>();
    rows.removeIf(row -> !seen.add(row));
    return this;
  }

  List<Column> columns() {
    return columns;
  }

  List<List<String>> rows() {
    return rows;
  }

  /** Returns indented lines with the columns aligned. Headings are left out if all are empty. */
  List<String> lines() {
    List<String> headings = new ArrayList<>();
    for (Column column : columns) {
      headings.add(column.heading);
    }
    List<List<String>> all = new ArrayList<>(rows);
    if (!String.join("", headings).isEmpty()) {
      all.add(0, headings);
    }
    int[] widths = new int[columns.size()];
    for (List<String> row : all) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : all) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String cell = row.get(i);
        String padding = " ".repeat(widths[i] - cell.length());
        line.append("  ")
            .append(columns.get(i).kind == Kind.FIGURE ? padding + cell : cell + padding);
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }
}
