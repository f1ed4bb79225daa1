package io.github.rodata.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleTest {
  private static Sample of(double... values) {
    return new Sample(DoubleStream.of(values).boxed().toList());
  }

  @Test
  void anOutlierMovesNeitherMedianNorSpread() {
    assertThat(of(3, 1, 900, 2, 4).median()).isEqualTo(3);
    assertThat(of(3, 1, 900, 2, 4).spread()).isEqualTo(1);
    assertThat(of(4, 1, 2, 3).median()).isEqualTo(2.5);
  }

  /** Both sides of the critical values of the two-sided sign test at 5%. */
  @ParameterizedTest
  @CsvSource({
    "5, 0, true",
    "6, 0, false",
    "6, 1, true",
    "15, 3, false",
    "15, 4, true",
    "100, 39, false",
    "100, 40, true",
    "2000, 900, false",
    "2000, 990, true"
  })
  void noiseFollowsTheSignTest(int rounds, int dissenting, boolean withinNoise) {
    Sample before = new Sample(Collections.nCopies(rounds, 10.0));
    Sample after =
        of(IntStream.range(0, rounds).mapToDouble(i -> i < dissenting ? 9 : 11).toArray());

    assertThat(after.withinNoiseOf(before, 0)).isEqualTo(withinNoise);
    assertThat(before.withinNoiseOf(after, 0)).isEqualTo(withinNoise);
  }

  @Test
  void aSteadyDifferenceShowsThroughDriftButNotBelowTheResolution() {
    Sample before = of(10, 20, 30, 40, 50, 60);
    Sample after = of(12, 22, 32, 42, 52, 62);

    assertThat(after.withinNoiseOf(before, 1)).isFalse();
    assertThat(after.withinNoiseOf(before, 2)).isTrue();
    assertThat(before.withinNoiseOf(before, 0)).isTrue();
  }

  @Test
  void eachRoundStartsWithTheNextSubject() {
    AtomicInteger turn = new AtomicInteger();

    assertThat(Rounds.interleave(List.of("a", "b"), 3, name -> name + turn.incrementAndGet()))
        .containsExactly(List.of("a1", "a4", "a5"), List.of("b2", "b3", "b6"));
  }
}
