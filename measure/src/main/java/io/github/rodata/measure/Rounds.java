package io.github.rodata.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Takes turns, so that a machine's drift falls on every subject alike. */
public final class Rounds {
  private Rounds() {}

  /**
   * Measures each subject once a round, starting each round with the next one.
   *
   * @return for each subject, its results in the order of the rounds
   */
  public static <S, R> List<List<R>> interleave(
      List<S> subjects, int rounds, Function<S, R> measure) {
    List<List<R>> results = new ArrayList<>();
    subjects.forEach(subject -> results.add(new ArrayList<>()));
    for (int round = 0; round < rounds; round++) {
      for (int turn = 0; turn < subjects.size(); turn++) {
        int next = (round + turn) % subjects.size();
        results.get(next).add(measure.apply(subjects.get(next)));
      }
    }
    return results;
  }
}
