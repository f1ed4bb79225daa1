package io.github.rodata.emitter.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Constants;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.ReportFormat;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.emitter.internal.model.ShellWords;
import io.github.rodata.emitter.internal.rewrite.plan.Estimate;
import io.github.rodata.emitter.internal.rewrite.result.Scenario;
import io.github.rodata.testing.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdviceTest {
  private final GivenRun given = new GivenRun().with("p.A", "x".repeat(9_000), null);

  private Advice advice() {
    return Advice.on(given.analysis().inputs().get(0));
  }

  private String command() {
    return ShellWords.line(advice().command(List.of()));
  }

  @Test
  void prefersTheDefaultsWhereAFlagAddsLittle() {
    given.gain = options -> options.storage() == Storage.RESOURCE ? 110_000 : 100_000;

    assertThat(command()).isEqualTo("rodata rewrite app.jar -o app-rodata.jar");
    assertThat(advice().hints()).isEmpty();
  }

  @Test
  void recommendsNoFlagThatGivesUpAGuarantee() {
    given.gain =
        options ->
            1_000_000L
                * (options.storage() == Storage.RESOURCE ? 2 : 1)
                * (options.dropConstants() ? 3 : 1)
                * (options.constants() == Constants.ALL ? 5 : 1);

    Advice advice = advice();
    assertThat(command()).endsWith("app-rodata.jar --storage resource");
    assertThat(advice.hints())
        .extracting(hint -> advice.describe(hint).split(" would ")[0])
        .containsExactly("--drop-constants", "--constants all", "--constants all --drop-constants");
  }

  @Test
  void aHintComparesTheFiguresThatDiffer() {
    Options defaults = Options.defaults();
    Scenario best =
        new Scenario(defaults, new Estimate(1, 4 << 20, 2 << 20, 2 << 20, 0, 0), List.of());
    Options bolder = defaults.toBuilder().dropConstants(true).build();
    Scenario hint =
        new Scenario(bolder, new Estimate(1, 6 << 20, 2 << 20, 2 << 20, 0, 0), List.of());

    assertThat(new Advice(advice().input(), best, List.of(hint)).describe(hint))
        .contains("up to 6.0 MiB instead of up to 4.0 MiB (no more for certain)");
  }

  @Test
  void keepsTheUsersFlagsButNotAThresholdThatLoses() {
    given.options =
        Options.builder()
            .threshold(Threshold.of(7))
            .strategy(Strategy.LAZY)
            .dropConstants(true)
            .exclude(List.of("p.*"))
            .build();
    given.gain = options -> options.threshold().equals(Threshold.AUTO) ? 200_000 : -1;
    given.signed = true;

    assertThat(command())
        .endsWith(".jar --strategy lazy --drop-constants --exclude 'p.*' --strip-signatures");
    assertThat(Reports.render(given.analysis(), ReportFormat.TEXT))
        .containsIgnoringWhitespaces("--threshold 7", "loses its signatures");
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @CsvSource({
    "lib/a-1.2.WAR, lib/a-1.2.WAR -o lib/a-1.2-rodata.WAR",
    "target/classes/., target/classes/. -o target/classes-rodata",
    "app/lib/a.jar, app/lib/a.jar -o app/lib-rodata/a.jar",
    "a-1.2.tar.gz, a-1.2.tar.gz -o a-1.2-rodata.tar.gz",
    "p/A.class, p/A.class -o p/rodata/A.class",
    "-x.jar, ./-x.jar -o ./-x-rodata.jar"
  })
  void namesAnOutputBesideTheInput(String input, String arguments) {
    given.path = Path.of(input);

    assertThat(command()).isEqualTo("rodata rewrite " + arguments);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aShellReadsTheCommandBack() {
    List<String> words =
        List.of("a b.jar", "it's", "$HOME", "`pwd`", "*", "~", "a;b", "\\n", "", "=a", "\\'");

    String echoed = Run.of("sh", "-c", "printf '%s\\n' " + ShellWords.line(words)).succeeded();

    assertThat(echoed.lines()).containsExactlyElementsOf(words);
  }

  @Test
  void givesARangeWhereItDependsOnWhatTheProgramKeeps() {
    given.gain = any -> 1_024_000;
    given.kept = 614_400;

    assertThat(Reports.render(given.analysis(), ReportFormat.TEXT))
        .contains("frees an estimated 360.0 KiB (up to 2.0 MiB)");
  }

  @Test
  void quotesForCmd() {
    assertThat(Stream.of("C:\\a.jar", "my lib\\", "a&b", "5%", "it's", "").map(ShellWords::forCmd))
        .containsExactly(
            "C:\\a.jar", "\"my lib\\\\\"", "\"a&b\"", "\"5\"^%\"\"", "\"it's\"", "\"\"");
  }

  @ParameterizedTest
  @CsvSource({"95000, no", "113000, no", "114000, yes", "900000, yes"})
  void aLibraryGetsOneAnswerHoweverItIsPacked(long gain, String answer) {
    given.gain = any -> gain;
    given.classBytes = 200_000;
    GivenRun large = new GivenRun();
    large.path = Path.of("other.jar");
    large.classBytes = 900_000_000;

    for (String verdict : List.of(verdict(given), verdict(given, large))) {
      assertThat(verdict).contains("Speed: no.", "Memory: " + answer + ".");
      assertThat(verdict.contains("rodata rewrite app.jar")).isEqualTo(answer.equals("yes"));
      assertThat(verdict.contains("Leave it as it is.")).isEqualTo(answer.equals("no"));
    }
    given.gain = any -> gain / 2;
    assertThat(verdict(given, given)).as("in two jars").contains("Memory: " + answer + ".");
  }

  @Test
  void weighsTheGainAgainstItsTime() {
    given.gain = any -> 200_000;
    assertThat(verdict(given)).contains("Memory: yes", "+1.5 ms", "every class is loaded");

    given.nanos = 39_000_000;
    assertThat(verdict(given)).contains("Memory: no", "too little for +39.0 ms");
  }

  private static String verdict(GivenRun... inputs) {
    return Reports.summary(GivenRun.analysis(inputs)).replaceAll("\\s+", " ");
  }

  @Test
  void rewritesOnlyTheInputsThatGain() {
    given.gain = any -> 204_800;
    GivenRun idle = new GivenRun();
    idle.path = Path.of("idle.jar");

    assertThat(Reports.render(GivenRun.analysis(idle, given), ReportFormat.TEXT))
        .contains("180.0 KiB", "rewrite app.jar")
        .doesNotContain("rewrite idle.jar");
    assertThat(Reports.render(idle.analysis(), ReportFormat.JSON))
        .doesNotContain("\"recommendation\": {");
  }
}
