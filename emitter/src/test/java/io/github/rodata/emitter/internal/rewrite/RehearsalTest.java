package io.github.rodata.emitter.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.internal.rewrite.result.Totals;
import io.github.rodata.emitter.internal.rewrite.result.Totals.Count;
import org.junit.jupiter.api.Test;

class RehearsalTest {
  @Test
  void reachesTheHoldersAndDecodersOfAStringAndAnArray() {
    Totals totals = Rehearsal.rehearse();

    assertThat(totals.get(Count.CLASSES_CHANGED)).isEqualTo(1);
    assertThat(totals.get(Count.FILES_ADDED)).isEqualTo(4);
  }
}
