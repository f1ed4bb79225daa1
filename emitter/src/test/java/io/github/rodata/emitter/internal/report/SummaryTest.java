package io.github.rodata.emitter.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Constants;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummaryTest {
  private final GivenRun given = new GivenRun();

  private String summary() {
    return Reports.summary(given.rewrite());
  }

  private List<String> hints() {
    return summary().lines().filter(line -> line.startsWith("Hint: ")).toList();
  }

  @Test
  void saysWhatMovedWhatStayedAndTheSize() {
    given
        .with("p.Small", "s".repeat(2_048), null)
        .with("p.Lexer", "a".repeat(30_720), null)
        .with("p.Lexer", "b".repeat(10_240), null)
        .with("p.Lexer", "short", Reason.BELOW_THRESHOLD)
        .with("p.Meta", "m".repeat(700), Reason.IN_ANNOTATION)
        .with("p.Api", "c".repeat(5_120), Reason.CONSTANT_NOT_PRIVATE);
    given.gain = any -> 20_480;
    given.kept = 5_120;

    assertThat(summary())
        .isEqualTo(
            """
            app.jar -> out.jar
            Moved 3 literals (42.0 KiB) out of 2 of 40 classes:
              40.0 KiB  2  p.Lexer
               2.0 KiB  1  p.Small
            2 literals (5.7 KiB) stayed:
              5.0 KiB  1  the value of a constant field that is not private (see --constants all)
                700 B  1  the value of an annotation
            Size: 200,000 -> 195,000 bytes (-4.9 KiB, -2.5%), with 3 generated files.
            Estimated memory, with those classes in use: at least 13.5 KiB less, and up to 40.0 KiB.
            Estimated time to load and use them in a cold JVM: +1.5 ms.
            """);
  }

  @Test
  void staysShortForManyClassesAndFiles() {
    for (int i = 0; i < 500; i++) {
      given.with("p.C" + i, "x".repeat(1_024), null);
      given.unread.put("app.jar!lib/" + i + ".jar", Reason.SIGNED_LIBRARY);
    }

    assertThat(summary())
        .contains("  495.0 KiB  495  in 495 more classes\n")
        .contains("Copied 500 files", "lib/0.jar: the nested library is signed", "and 497 more")
        .hasLineCount(16);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          auto |  0 |   0 | no class file was read.
          auto | 40 |   0 | there is no string literal in its 40 classes.
          off  | 40 | 900 | the threshold is off. --threshold auto moves what pays.
          900  | 40 | 900 | threshold of 900. The longest literal has 900 characters.
          900  | 40 | 900 | To force a move, try --threshold 100.
          100  | 40 | 100 | has 100 characters. To force a move, try --threshold 0.
          100  | 40 | 101 | no literal in use is longer than the threshold of 100.
          auto | 40 | 101 | has 101 characters. To force a move, try --threshold 100.
          auto | 40 |   1 | to pay for moving it. The longest literal has 1 character.
          """)
  void saysWhyNothingMoved(String threshold, int classes, int longest, String why) {
    given.options = Options.builder().threshold(Threshold.parse(threshold)).build();
    given.classes = classes;
    given.longestLiteral = longest;

    assertThat(summary())
        .containsIgnoringWhitespaces("Nothing moved: ", why, "Size: 200,000 bytes, unchanged.");
  }

  @Test
  void doesNotSuggestAThresholdWhereAnotherFlagIsNeeded() {
    given.with("p.Api", "c".repeat(50_000), Reason.CONSTANT_NOT_PRIVATE);
    given.gain = options -> options.constants() == Constants.ALL ? 51_200 : 0;

    assertThat(summary())
        .contains("Nothing moved: each large literal has a reason to stay.")
        .contains(
            "Hint: --constants all would free an estimated 45.0 KiB (up to 100.0 KiB), but new code cannot")
        .doesNotContain("--threshold");
  }

  @Test
  void namesEachStepThatWouldFreeMuchMore() {
    given.with("p.A", "x".repeat(9_000), null);
    given.gain =
        options ->
            102_400 * (options.storage() == Storage.CLASS ? 1 : options.dropConstants() ? 8 : 3);

    assertThat(hints())
        .satisfiesExactly(
            hint ->
                assertThat(hint)
                    .contains(
                        "--storage resource would free an estimated 270.0 KiB (up to 600.0 KiB) instead of 90"),
            hint ->
                assertThat(hint)
                    .contains("--storage resource --drop-constants would free an estimated 720.0")
                    .contains("reflection"));
  }

  @ParameterizedTest
  @CsvSource({"0,16383,0", "0,16384,1", "400000,499999,0", "400000,500000,1", "-90000,100,0"})
  void hintsOnlyAtMuchMore(long without, long with, int expected) {
    given.with("p.A", "x".repeat(9_000), null);
    given.gain = options -> options.dropConstants() ? with : without;

    assertThat(hints()).hasSize(expected);
  }

  @ParameterizedTest
  @CsvSource({"100000,0", "200000,1"})
  void resourcesMustAlsoPayForTheCodeThatLoadsThem(long gain, int expected) {
    given.with("p.A", "x".repeat(9_000), null);
    given.gain = options -> options.storage() == Storage.RESOURCE ? gain : 0;

    assertThat(hints()).hasSize(expected);
  }

  @Test
  void warnsOfAnEstimatedLoss() {
    given.with("p.A", "x".repeat(20), null);
    given.options = Options.builder().threshold(Threshold.of(0)).build();
    given.gain = any -> -2_048;

    assertThat(summary()).contains("from +2.2 KiB to -4.0 KiB.", "--threshold auto");
  }

  @Test
  void saysThatSignaturesWereRemoved() {
    given.with("p.A", "x".repeat(9_000), null).signed = true;

    assertThat(summary()).contains("Removed the signatures");
  }

  @Test
  void namesStayText() {
    given.with("p." + GivenRun.NASTY, "x".repeat(9_000), null);
    given.unread.put(GivenRun.NASTY, Reason.DUPLICATE_ENTRY);
    given.path = Path.of("a\u001b[2J\n.jar");

    assertThat(summary())
        .contains("a\\u001b[2J\\n.jar", "\\u202e\\u0000\\ud800\\n\\u0085")
        .doesNotContainPattern("[\\p{C}&&[^\\n]]");
  }

  @ParameterizedTest
  @CsvSource({"auto", "0", "5000"})
  void aRewriteEstimatesOtherFlagsAtTheUsersThresholdOnly(String threshold) {
    Options options = Options.builder().threshold(Threshold.parse(threshold)).build();

    assertThat(Alternatives.forRewrite(options))
        .extracting(Options::threshold)
        .containsOnly(options.threshold());
  }
}
