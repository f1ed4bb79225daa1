package io.github.rodata.bench.output;

import java.util.List;
import java.util.Locale;

/** A drawing with a title, on white so that it reads on a dark page too. */
final class Svg {
  static final String INK = "#222";
  static final String GRID = "#ddd";

  /** Okabe and Ito's colours, which stay distinct under colour blindness. */
  private static final List<String> COLOURS =
      List.of(
          "#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#777777", "#000000");

  private final StringBuilder svg = new StringBuilder();

  Svg(String title, int width, int height) {
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
            + " role='img' font-family='sans-serif' font-size='12'>",
        width, height);
    add("<title>%s</title>", escape(title));
    add("<rect width='100%%' height='100%%' fill='#fff'/>");
    add("<text x='16' y='24' font-size='14' font-weight='bold'>%s</text>", escape(title));
  }

  static String colour(int index) {
    return COLOURS.get(index % COLOURS.size());
  }

  /** Takes an anchor of {@code start}, {@code middle} or {@code end}; {@code y} is the middle. */
  void text(double x, double y, String anchor, String text) {
    add(
        "<text x='%.1f' y='%.1f' text-anchor='%s' fill='%s'>%s</text>",
        x, y + 4, anchor, INK, escape(text));
  }

  void line(double x1, double y1, double x2, double y2, String colour, double width) {
    add(
        "<path d='M%.1f %.1fL%.1f %.1f' stroke='%s' stroke-width='%.1f'/>",
        x1, y1, x2, y2, colour, width);
  }

  void dot(double x, double y, String colour) {
    add("<circle cx='%.1f' cy='%.1f' r='3' fill='%s'/>", x, y, colour);
  }

  String finish() {
    return svg + "</svg>\n";
  }

  private void add(String element, Object... values) {
    svg.append(String.format(Locale.ROOT, element, values)).append('\n');
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
