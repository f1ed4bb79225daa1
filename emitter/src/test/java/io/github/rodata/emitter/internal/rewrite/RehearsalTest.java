package io.github.rodata.emitter.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.internal.rewrite.survey.Totals;
import org.junit.jupiter.api.Test;

class RehearsalTest {
  @Test
  void reachesTheHoldersAndDecodersOfAStringAndAnArray() {
    Totals totals = Rehearsal.rehearse();

    assertThat(totals.classesChanged()).isEqualTo(1);
    assertThat(totals.filesAdded()).isEqualTo(4);
  }
}
