package io.github.rodata.measure;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.measure.Comparison.Row;
import io.github.rodata.measure.Comparison.Unit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ConclusionTest {
  private static Sample always(double value) {
    return new Sample(Collections.nCopies(6, value));
  }

  /** The original takes 100 ms and holds 1,000 KB. */
  private static String conclude(Sample time, double flagged, int kilobytes) {
    Row times =
        new Row("", "time", Unit.NANOSECONDS, always(100e6), time, Optional.of(always(flagged)), 0);
    Row memory =
        new Row(
            "",
            "memory",
            Unit.BYTES,
            always(1024_000),
            always(1024 * kilobytes),
            Optional.empty(),
            4096);
    return new Conclusion(times, Optional.of(memory)).toText("COMMAND\n", 6);
  }

  @Test
  void smallGainsAreNotWorthAStep() {
    assertThat(conclude(always(97e6), 97e6, 950))
        .contains("Speed: no", "Memory: no")
        .doesNotContain("COMMAND", Experiment.FLAG)
        .endsWith("Leave it as it is.\n");
  }

  @Test
  void aGainEndsWithTheCommandAndNamesItsPriceOrItsRival() {
    assertThat(conclude(always(50e6), 45e6, 1000))
        .contains("Speed: yes. The time goes from 100.0 ms to 50.0 ms.", Experiment.FLAG)
        .endsWith("To get this result, run:\nCOMMAND\n");
    assertThat(conclude(always(120e6), 100e6, 900))
        .contains("Speed: no", "Memory: yes")
        .endsWith("If the memory is worth that time, run:\nCOMMAND\n");
  }

  @Test
  void aLargeDifferenceOnWhichRoundsDisagreeIsNotNoise() {
    Sample halved = new Sample(List.of(50e6, 50e6, 50e6, 50e6, 50e6, 101e6));
    Sample same = new Sample(List.of(98e6, 98e6, 98e6, 98e6, 98e6, 101e6));

    assertThat(conclude(halved, 100e6, 1000))
        .contains("Speed: unknown. The time goes from 100.0 ms to 50.0 ms.\n", "--rounds 18")
        .doesNotContain("Leave it");
    assertThat(conclude(same, 100e6, 1000)).contains("Speed: no", "within the noise", "Leave it");
  }
}
