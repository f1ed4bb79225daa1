package io.github.rodata.emitter.internal.report;

import java.util.List;

/** One topic of an analysis, in a form that both the terminal and the web page can show. */
record Section(String title, List<Block> blocks) {
  Section(String title, Block... blocks) {
    this(title, List.of(blocks));
  }

  sealed interface Block {}

  /** An answer that stands out, on one line with its reason. */
  record Headline(String answer, String reason) implements Block {}

  record Paragraph(String text) implements Block {}

  /** A line to paste into a shell. */
  record Command(String line) implements Block {}

  record Listing(Table table) implements Block {}

  /**
   * A table with one bar for each row.
   *
   * @param solid what the solid part of a bar stands for
   * @param whole what the rest of it stands for
   */
  record Chart(Table table, String solid, String whole, List<Bar> bars) implements Block {}

  /** A bar that reaches from zero to {@code whole}, solid as far as {@code solid}. In bytes. */
  record Bar(long solid, long whole) {}
}
