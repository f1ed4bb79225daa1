package io.github.rodata.cli;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  /** Returns what is printed if entry n of 8 is done at the nth of the given times. */
  private static String shown(boolean isTerminal, String archive, int... milliseconds) {
    StringWriter err = new StringWriter();
    AtomicLong clock = new AtomicLong();
    try (ProgressLine line = new ProgressLine(new PrintWriter(err), isTerminal, clock::get)) {
      for (int i = 0; i < milliseconds.length; i++) {
        clock.set(MILLISECONDS.toNanos(milliseconds[i]));
        line.advanced(archive, i + 1, 8);
      }
    }
    return err.toString();
  }

  @Test
  void aShortRunOrAPipeShowsNothing() {
    assertThat(shown(true, "a.jar", 10, 999)).isEmpty();
    assertThat(shown(false, "a.jar", 10, 5_000)).isEmpty();
  }

  @Test
  void aLongRunRepaintsNowAndThenAndWipesTheLine() {
    assertThat(shown(true, "a.jar", 10, 1_000, 1_050, 1_100).split("\r", -1))
        .containsExactly(
            "", "a.jar: 25% (2 of 8 entries)", "a.jar: 50% (4 of 8 entries)", " ".repeat(27), "");
  }

  @Test
  void aNameNeitherWrapsNorControlsTheTerminal() {
    String line = shown(true, "x".repeat(200) + "\u001b.jar", 1_000).split("\r")[1];

    assertThat(line).startsWith("...x").contains("\\u001b.jar: 12%").hasSizeLessThan(80);
  }
}
