package io.github.rodata.bench.output;

import java.util.ArrayList;
import java.util.List;

/** A plot of horizontal bars in groups. Bars with the same label have the same colour. */
public final class Bars {
  private static final int WIDTH = 820;
  private static final int LEFT = 330;
  private static final int RIGHT = WIDTH - 70;
  private static final int TOP = 44;
  private static final int ROW = 19;

  private record Bar(String group, String label, double value, double error) {}

  private final String title;
  private final List<Bar> bars = new ArrayList<>();

  public Bars(String title) {
    this.title = title;
  }

  /** Adds a bar, with a whisker of {@code error} each way. Add the bars of a group together. */
  public void add(String group, String label, double value, double error) {
    bars.add(new Bar(group, label, value, error));
  }

  public String toSvg() {
    List<String> groups = bars.stream().map(Bar::group).distinct().toList();
    List<String> labels = bars.stream().map(Bar::label).distinct().toList();
    double least = Math.min(0, bars.stream().mapToDouble(Bar::value).min().orElse(0));
    double most =
        Math.max(0, bars.stream().mapToDouble(b -> b.value() + b.error()).max().orElse(0));
    double scale = most == least ? 0 : (RIGHT - LEFT) / (most - least);
    double zero = LEFT - least * scale;
    int height = TOP + bars.size() * ROW + groups.size() * ROW / 2 + 8;
    Svg svg = new Svg(title, WIDTH, height);
    double y = TOP;
    for (String group : groups) {
      svg.text(16, y + ROW / 2.0, "start", group);
      for (Bar bar : bars.stream().filter(bar -> bar.group().equals(group)).toList()) {
        double middle = y + ROW / 2.0;
        double end = zero + bar.value() * scale;
        double whisker = bar.error() * scale;
        svg.text(LEFT - 8, middle, "end", bar.label());
        svg.line(zero, middle, end, middle, Svg.colour(labels.indexOf(bar.label())), ROW - 5);
        svg.line(Math.max(LEFT, end - whisker), middle, end + whisker, middle, Svg.INK, 1);
        svg.text(
            Math.max(zero, end + whisker) + 6, middle, "start", MarkdownTable.number(bar.value()));
        y += ROW;
      }
      y += ROW / 2.0;
    }
    svg.line(zero, TOP - 4, zero, y - 6, Svg.INK, 1);
    return svg.finish();
  }
}
