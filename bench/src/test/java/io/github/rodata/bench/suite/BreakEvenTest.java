package io.github.rodata.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BreakEvenTest {
  @ParameterizedTest
  @CsvSource({
    "-1, -2, -3, ≤ 100",
    "30, -10, -99, 250",
    "50, 10, -60, 400",
    "-5, 10, -60, 400",
    "-5, -5, 1, none"
  })
  void isWhereTheRewriteStopsLosingForGood(
      double at100, double at300, double at1000, String shown) {
    assertThat(BreakEven.of(List.of(100, 300, 1000), List.of(at100, at300, at1000)))
        .hasToString(shown);
  }
}
