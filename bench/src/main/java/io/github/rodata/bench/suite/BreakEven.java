package io.github.rodata.bench.suite;

import io.github.rodata.bench.output.MarkdownTable;
import java.util.List;

/**
 * The length from which a rewrite costs no more than the original.
 *
 * @param length infinite if it still loses at the longest length measured
 * @param orLess whether it already wins at the shortest
 */
record BreakEven(double length, boolean orLess) {
  /** Interpolates the extra cost of one literal, which is close to linear in its length. */
  static BreakEven of(List<Integer> lengths, List<Double> extraCosts) {
    int wins = lengths.size();
    while (wins > 0 && extraCosts.get(wins - 1) <= 0) {
      wins--;
    }
    if (wins == 0) {
      return new BreakEven(lengths.get(0), true);
    }
    if (wins == lengths.size()) {
      return new BreakEven(Double.POSITIVE_INFINITY, false);
    }
    double loss = extraCosts.get(wins - 1);
    int from = lengths.get(wins - 1);
    double share = loss / (loss - extraCosts.get(wins));
    return new BreakEven(from + share * (lengths.get(wins) - from), false);
  }

  @Override
  public String toString() {
    if (Double.isInfinite(length)) {
      return "none";
    }
    return orLess
        ? "≤ " + MarkdownTable.whole(length)
        : MarkdownTable.whole(Math.rint(length / 10) * 10);
  }
}
