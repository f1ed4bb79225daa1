package io.github.rodata.bench.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A plot of ratios, in panels that share logarithmic axes. */
public final class Curves {
  private static final int LEFT = 56;
  private static final int TOP = 62;
  private static final int PANEL_WIDTH = 250;
  private static final int PANEL_HEIGHT = 260;
  private static final int GAP = 22;
  private static final int INSET = 22;

  private static final int LABEL_WIDTH = 30;

  private final String title;
  private final String axis;
  private final List<Integer> places;
  private final Map<String, Map<String, List<Double>>> panels = new LinkedHashMap<>();

  /** Takes the name of the horizontal axis, and the places on it in ascending order. */
  public Curves(String title, String axis, List<Integer> places) {
    this.axis = axis;
    this.title = title;
    this.places = places;
  }

  /** Adds one ratio for each place. Every panel takes the same series in the same order. */
  public void add(String panel, String series, List<Double> ratios) {
    // Noise can take a near-zero measurement below what a logarithmic axis can show.
    List<Double> positive = ratios.stream().map(ratio -> Math.max(ratio, 0.001)).toList();
    panels.computeIfAbsent(panel, key -> new LinkedHashMap<>()).put(series, positive);
  }

  public String toSvg() {
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                DoubleStream.of(0.5, 2),
                panels.values().stream()
                    .flatMap(panel -> panel.values().stream())
                    .flatMapToDouble(ratios -> ratios.stream().mapToDouble(Double::doubleValue)))
            .summaryStatistics();
    Axis y = new Axis(range.getMin() / 1.2, range.getMax() * 1.2, TOP + PANEL_HEIGHT, TOP);
    int legend = LEFT + panels.size() * (PANEL_WIDTH + GAP);
    Svg svg = new Svg(title, legend + 100, TOP + PANEL_HEIGHT + 52);
    int left = LEFT;
    for (Map.Entry<String, Map<String, List<Double>>> panel : panels.entrySet()) {
      svg.text(left + PANEL_WIDTH / 2.0, TOP - 14, "middle", panel.getKey());
      drawPanel(svg, left, y, panel.getValue());
      left += PANEL_WIDTH + GAP;
    }
    int index = 0;
    for (String series : panels.values().iterator().next().keySet()) {
      double middle = TOP + 8 + index * 20;
      svg.line(legend, middle, legend + 18, middle, Svg.colour(index++), 3);
      svg.text(legend + 24, middle, "start", series);
    }
    svg.text((LEFT + legend) / 2.0, TOP + PANEL_HEIGHT + 36, "middle", axis);
    return svg.finish();
  }

  private void drawPanel(Svg svg, int left, Axis y, Map<String, List<Double>> curves) {
    int right = left + PANEL_WIDTH;
    Axis x = new Axis(places.get(0), places.get(places.size() - 1), left + INSET, right - INSET);
    double free = left;
    for (int place : places) {
      svg.line(x.at(place), TOP, x.at(place), TOP + PANEL_HEIGHT, Svg.GRID, 1);
      if (x.at(place) >= free) {
        String label = place % 1000 == 0 ? place / 1000 + "k" : Integer.toString(place);
        svg.text(x.at(place), TOP + PANEL_HEIGHT + 14, "middle", label);
        free = x.at(place) + LABEL_WIDTH;
      }
    }
    for (double tick : y.ticks()) {
      svg.line(left, y.at(tick), right, y.at(tick), tick == 1 ? Svg.INK : Svg.GRID, 1);
      if (left == LEFT) {
        BigDecimal label = new BigDecimal(tick, new MathContext(1));
        svg.text(left - 6, y.at(tick), "end", label.toPlainString() + "×");
      }
    }
    int index = 0;
    for (List<Double> ratios : curves.values()) {
      String colour = Svg.colour(index++);
      for (int i = 0; i < places.size(); i++) {
        double toX = x.at(places.get(i));
        double toY = y.at(ratios.get(i));
        svg.dot(toX, toY, colour);
        if (i > 0) {
          svg.line(x.at(places.get(i - 1)), y.at(ratios.get(i - 1)), toX, toY, colour, 1.8);
        }
      }
    }
  }

  private record Axis(double least, double most, double from, double to) {
    double at(double value) {
      double share = least == most ? 0.5 : Math.log(value / least) / Math.log(most / least);
      return from + share * (to - from);
    }

    double[] ticks() {
      return IntStream.rangeClosed(-3, 4)
          .mapToDouble(exponent -> Math.pow(10, exponent))
          .flatMap(power -> DoubleStream.of(power, 2 * power, 5 * power))
          .filter(tick -> tick >= least && tick <= most)
          .toArray();
    }
  }
}
