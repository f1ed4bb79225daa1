package io.github.rodata.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

/** No case drops out of a run unseen. */
class SelectionTest {
  @Test
  void aMissingJdkSkipsTheTestThatUsesIt() {
    assertThat(Jdk.each()).map(Jdk::feature).contains(17, 21, 25);
    assertThatThrownBy(() -> Jdk.of(3).java("-version"))
        .isInstanceOf(TestAbortedException.class)
        .hasMessage("needs openjdk-3");
  }

  @Test
  void aToolThatWasInstalledForTheRunMustBeFound() {
    Tools.failIfRequired("gradle", "gradle-9 openjdk-8");
    assertThatThrownBy(() -> Tools.failIfRequired("openjdk-8", "gradle-9 openjdk-8"))
        .isInstanceOf(AssertionError.class);
  }

  @Test
  void eachCaseIsInExactlyOnePart() {
    int[] sizes = new int[6];
    for (int i = 1; i <= 60; i++) {
      String id = "[test-template:slow()]/[test-template-invocation:#" + i + "]";
      assertThat(parts(id)).hasSize(1);
      assertThat(parts("[method:test" + i + "()]")).hasSize(1);
      assertThat(Parts.isIn("true", id)).isTrue();
      sizes[parts(id)[0] - 1]++;
    }
    assertThat(sizes).containsOnly(10);
    assertThatThrownBy(() -> Parts.isIn("7/6", "")).hasMessageContaining("such as 2/6");
  }

  private static int[] parts(String id) {
    return IntStream.rangeClosed(1, 6).filter(part -> Parts.isIn(part + "/6", id)).toArray();
  }
}
