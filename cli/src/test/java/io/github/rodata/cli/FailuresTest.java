package io.github.rodata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.RodataException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;

class FailuresTest {
  private static String report(Throwable error) {
    StringWriter err = new StringWriter();
    assertThat(new Failures(new PrintWriter(err)).report(error)).isEqualTo(1);
    return err.toString();
  }

  @Test
  void aRefusalKeepsItsLinesAndLosesItsControlCharacters() {
    assertThat(report(new RodataException("2 bad literals:\n  a\u001b[2J.jar")).lines())
        .containsExactly("rodata: 2 bad literals:", "  a\\u001b[2J.jar");
  }

  @Test
  void runningOutOfMemoryInAWorkerSaysHowToGetMore() {
    assertThat(report(new CompletionException(new OutOfMemoryError())))
        .contains("out of memory", "-Xmx")
        .hasLineCount(1);
  }

  @Test
  void onlyACrashHasATrace() {
    assertThat(report(new IllegalStateException("broken")))
        .contains("bug in rodata", "IllegalStateException: broken", "\tat ");
  }
}
