package io.github.rodata.emitter.internal.report;

import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.internal.model.Shipped;
import io.github.rodata.emitter.internal.report.Section.Bar;
import io.github.rodata.emitter.internal.report.Section.Block;
import io.github.rodata.emitter.internal.report.Section.Chart;
import io.github.rodata.emitter.internal.report.Section.Command;
import io.github.rodata.emitter.internal.report.Section.Headline;
import io.github.rodata.emitter.internal.report.Section.Listing;
import io.github.rodata.emitter.internal.report.Section.Paragraph;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Sets an analysis as one ASCII page that loads nothing and runs nothing. All text goes through
 * {@link #text}, and no attribute holds any.
 */
final class HtmlPage {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      """;

  /** The length of the longest bar, in the units of its viewBox. */
  private static final int SPAN = 1000;

  private final StringBuilder html = new StringBuilder();

  private HtmlPage() {}

  static String of(AnalysisSections analysis) {
    HtmlPage page = new HtmlPage();
    page.html.append(HEAD);
    page.element("title", analysis.title());
    page.html.append("<style>\n").append(Shipped.text("internal/report/analysis.css"));
    page.html.append("</style>\n</head>\n<body>\n<main>\n");
    page.element("h1", analysis.title());
    page.section(analysis.verdict(), "section", "h2");
    for (Section section : analysis.findings()) {
      page.section(section, "details", "summary");
    }
    page.html.append("</main>\n");
    page.element("footer", "Made by rodata " + Shipped.version() + ".");
    return page.html.append("</body>\n</html>\n").toString();
  }

  private void text(String text) {
    for (int codePoint : Printable.escape(text).codePoints().toArray()) {
      if (codePoint > '~' || "&<>\"".indexOf(codePoint) >= 0) {
        html.append("&#").append(codePoint).append(';');
      } else {
        html.append((char) codePoint);
      }
    }
  }

  private void element(String tag, String text) {
    html.append('<').append(tag).append('>');
    text(text);
    html.append("</").append(tag).append(">\n");
  }

  private void section(Section section, String tag, String titleTag) {
    html.append('<').append(tag).append(">\n");
    element(titleTag, section.title());
    for (Block block : section.blocks()) {
      if (block instanceof Headline headline) {
        html.append("<p class=\"answer\">");
        element("strong", headline.answer() + ".");
        text(headline.reason());
        html.append("</p>\n");
      } else if (block instanceof Paragraph paragraph) {
        element("p", paragraph.text());
      } else if (block instanceof Command command) {
        element("pre", command.line());
      } else if (block instanceof Listing listing) {
        table(listing.table(), null);
      } else if (block instanceof Chart chart) {
        table(chart.table(), chart);
      }
    }
    html.append("</").append(tag).append(">\n");
  }

  private void table(Table table, @Nullable Chart chart) {
    List<Table.Column> columns = table.columns();
    html.append("<div class=\"scroll\"><table>\n<thead><tr>");
    for (Table.Column column : columns) {
      cell("th", column, column.heading());
    }
    if (chart != null) {
      legend(chart);
    }
    html.append("</tr></thead>\n<tbody>\n");
    for (int row = 0; row < table.rows().size(); row++) {
      html.append("<tr>");
      for (int i = 0; i < columns.size(); i++) {
        cell("td", columns.get(i), table.rows().get(row).get(i));
      }
      if (chart != null) {
        bar(chart, chart.bars().get(row));
      }
      html.append("</tr>\n");
    }
    html.append("</tbody>\n</table></div>\n");
  }

  private void cell(String tag, Table.Column column, String text) {
    String kind = column.kind().name().toLowerCase(Locale.ROOT);
    html.append('<').append(tag).append(" class=\"").append(kind).append("\">");
    text(text);
    html.append("</").append(tag).append('>');
  }

  private void legend(Chart chart) {
    html.append("<th class=\"chart\"><span class=\"solid\">");
    text(chart.solid());
    html.append("</span> <span class=\"whole\">");
    text(chart.whole());
    html.append("</span></th>");
  }

  /** Draws one row's bar on the scale of the whole chart. The row's cells give its figures. */
  private void bar(Chart chart, Bar bar) {
    long high = 1;
    long low = 0;
    for (Bar other : chart.bars()) {
      high = Math.max(high, Math.max(other.solid(), other.whole()));
      low = Math.min(low, Math.min(other.solid(), other.whole()));
    }
    // One huge loss, as at threshold 0, would flatten every gain, so losses are cut off.
    low = Math.max(low, -Math.max(high, Advice.NOTICEABLE_BYTES));
    double scale = (double) SPAN / (high - low);
    long zero = Math.round(-low * scale);
    html.append("<td class=\"chart\"><svg viewBox=\"0 0 " + SPAN + " 10\"");
    html.append(" preserveAspectRatio=\"none\" aria-hidden=\"true\">");
    rectangle("whole", zero, Math.max(bar.whole(), low) * scale);
    rectangle("solid", zero, Math.max(bar.solid(), low) * scale);
    html.append("</svg></td>");
  }

  private void rectangle(String part, long zero, double length) {
    long width = (long) Math.ceil(Math.abs(length));
    if (width > 0) {
      html.append("<rect class=\"" + part + (length < 0 ? " loss" : "") + "\"");
      html.append(" x=\"" + (length < 0 ? zero - width : zero) + "\"");
      html.append(" width=\"" + width + "\" height=\"10\"/>");
    }
  }
}
