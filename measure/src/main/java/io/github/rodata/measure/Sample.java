package io.github.rodata.measure;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One quantity, measured once in each round. Start-up times have a long tail, hence medians. */
public record Sample(List<Double> values) {
  /** With fewer rounds, even differences that all have one sign arise by chance in over 5%. */
  public static final int FEWEST_ROUNDS = 6;

  public static <T> Sample of(List<T> rounds, ToDoubleFunction<T> quantity) {
    return new Sample(rounds.stream().mapToDouble(quantity).boxed().toList());
  }

  public double median() {
    return quantile(0.5);
  }

  /** Returns half the distance between the quartiles. */
  public double spread() {
    return (quantile(0.75) - quantile(0.25)) / 2;
  }

  /** Returns the differences, round by round. */
  public Sample minus(Sample other) {
    return new Sample(
        IntStream.range(0, values.size())
            .mapToObj(round -> values.get(round) - other.values.get(round))
            .toList());
  }

  /**
   * Returns whether chance can explain the difference from {@code other}. This is the two-sided
   * sign test at 5%, which assumes nothing about the distribution.
   *
   * @param resolution the largest difference that counts as none
   */
  public boolean withinNoiseOf(Sample other, double resolution) {
    List<Double> differences = minus(other).values;
    long above = differences.stream().filter(difference -> difference > resolution).count();
    long below = differences.stream().filter(difference -> difference < -resolution).count();
    int rounds = differences.size();
    long dissenting = rounds - Math.max(above, below);
    double chance = 0;
    // Logarithms, because 2 to the power of the rounds may not fit a double.
    double logTerm = -rounds * Math.log(2);
    for (int k = 0; k <= dissenting; k++) {
      chance += 2 * Math.exp(logTerm);
      logTerm += Math.log((double) (rounds - k) / (k + 1));
    }
    return chance > 0.05;
  }

  private double quantile(double share) {
    List<Double> sorted = values.stream().sorted().toList();
    double position = share * (sorted.size() - 1);
    double low = sorted.get((int) Math.floor(position));
    double high = sorted.get((int) Math.ceil(position));
    return low + (high - low) * (position - Math.floor(position));
  }
}
