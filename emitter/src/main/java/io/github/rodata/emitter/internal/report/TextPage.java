package io.github.rodata.emitter.internal.report;

import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.internal.report.Section.Bar;
import io.github.rodata.emitter.internal.report.Section.Block;
import io.github.rodata.emitter.internal.report.Section.Chart;
import io.github.rodata.emitter.internal.report.Section.Command;
import io.github.rodata.emitter.internal.report.Section.Headline;
import io.github.rodata.emitter.internal.report.Section.Listing;
import io.github.rodata.emitter.internal.report.Section.Paragraph;
import java.util.List;

/** Sets an analysis for a terminal. */
final class TextPage {
  private static final int WIDTH = 100;
  private static final int BAR_WIDTH = 30;

  private final StringBuilder text = new StringBuilder();

  private TextPage() {}

  static String of(AnalysisSections analysis) {
    TextPage page = new TextPage();
    page.line(analysis.title());
    page.section(analysis.verdict());
    analysis.findings().forEach(page::section);
    return page.text.toString();
  }

  static String of(Section section) {
    TextPage page = new TextPage();
    page.section(section);
    return page.text.toString().stripLeading();
  }

  /** Sets the verdict and its reasons, which fit on one screen. */
  static String brief(AnalysisSections analysis) {
    TextPage page = new TextPage();
    page.line(analysis.title());
    for (Section section : analysis.brief()) {
      if (!section.blocks().isEmpty()) {
        page.section(section);
      }
    }
    return page.text.toString();
  }

  private void line(String line) {
    text.append(Printable.escape(line).stripTrailing()).append('\n');
  }

  private void section(Section section) {
    line("");
    line(section.title());
    for (Block block : section.blocks()) {
      if (block instanceof Headline headline) {
        line("  " + headline.answer() + ". " + headline.reason());
      } else if (block instanceof Paragraph paragraph) {
        wrap(paragraph.text());
      } else if (block instanceof Command command) {
        line("    " + command.line());
      } else if (block instanceof Listing listing) {
        listing.table().lines().forEach(this::line);
      } else if (block instanceof Chart chart) {
        chart(chart);
      }
    }
  }

  private void wrap(String paragraph) {
    StringBuilder line = new StringBuilder(" ");
    for (String word : Printable.escape(paragraph).split(" ", -1)) {
      if (line.length() > 1 && line.length() + 1 + word.length() > WIDTH) {
        line(line.toString());
        line.setLength(1);
      }
      line.append(' ').append(word);
    }
    line(line.toString());
  }

  /** Draws the bars to the right of the table, where they fit. */
  private void chart(Chart chart) {
    List<String> lines = chart.table().lines();
    String heading = lines.get(0);
    if (heading.length() + 2 + BAR_WIDTH > WIDTH) {
      lines.forEach(this::line);
      return;
    }
    long longest = 1;
    for (Bar bar : chart.bars()) {
      longest = Math.max(longest, Math.max(bar.solid(), bar.whole()));
    }
    line(heading + "  # " + chart.solid() + "  - " + chart.whole());
    for (int i = 0; i < chart.bars().size(); i++) {
      Bar bar = chart.bars().get(i);
      int solid = cells(bar.solid(), longest);
      int rest = Math.max(0, cells(bar.whole(), longest) - solid);
      line(lines.get(i + 1) + "  " + "#".repeat(solid) + "-".repeat(rest));
    }
  }

  private static int cells(long value, long longest) {
    return (int) Math.ceil((double) Math.max(0, value) * BAR_WIDTH / longest);
  }
}
