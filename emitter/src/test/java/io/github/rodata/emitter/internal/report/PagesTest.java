package io.github.rodata.emitter.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import io.github.rodata.emitter.ReportFormat;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Preview;
import io.github.rodata.emitter.internal.rewrite.literal.Home;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import io.github.rodata.testing.Slow;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PagesTest {
  private static final String NASTY_SHOWN =
      "</td><img src=x>\"&amp;\\u001b[2J\\u202e\\u0000\\ud800\\n\\u0085\ud83d\ude00";

  /** Shows the page in a wide light frame and a narrow dark one, and notes what came of each. */
  private static final String PROBE =
      """
      <iframe src="analysis.html" width="1200" style="color-scheme: light"></iframe>
      <iframe src="analysis.html" width="360" style="color-scheme: dark"></iframe>
      <script>
      onload = () => {
        const seen = [...document.querySelectorAll('iframe')].map(({contentWindow: frame}) => {
          const page = frame.document, all = query => [...page.querySelectorAll(query)];
          return {
            folded: all('details').length > 5 && !page.body.innerText.includes('characters'),
            opened: all('details').filter(each => each.open = true).length,
            title: page.title,
            tags: [...new Set(all('*').map(element => element.localName))],
            cells: all('td').map(cell => cell.textContent),
            background: frame.getComputedStyle(page.body).backgroundColor,
            overflows: page.documentElement.scrollWidth > frame.innerWidth,
            losses: all('rect.loss').length,
            bars: [...all('table:has(svg)')[0].querySelectorAll('rect.whole')]
                .map(bar => bar.getBoundingClientRect().width),
          };
        });
        document.body.textContent = 'SEEN' + encodeURIComponent(JSON.stringify(seen)) + 'SEEN';
      };
      </script>
      """;

  private record Seen(
      boolean folded,
      String title,
      List<String> tags,
      List<String> cells,
      String background,
      boolean overflows,
      int losses,
      List<Double> bars) {}

  @TempDir Path folder;

  private static GivenRun sample() {
    GivenRun given =
        new GivenRun()
            .with("p.Lexer", "a".repeat(20_480), null, Home.FIELD, Home.LDC)
            .with(
                "p.Query",
                "say \"hi\"\\\n" + "q".repeat(5_110),
                Reason.IN_ANNOTATION,
                Home.ANNOTATION)
            .with("p.Lexer", "id", Reason.BELOW_THRESHOLD);
    given.gain = options -> options.threshold().equals(Threshold.of(0)) ? -900_000 : 409_600;
    return given;
  }

  private static GivenRun nasty() {
    GivenRun given = sample();
    given.with("A" + GivenRun.NASTY, "<script>alert(1)</script>\0", null);
    given.unread.put(GivenRun.NASTY, Reason.DUPLICATE_ENTRY);
    given.path = Path.of("<b>&lt;\u001b.jar");
    return given;
  }

  @Test
  void theTextStartsWithTheVerdictAndHasEveryTopic() {
    assertThat(Reports.render(sample().analysis(), ReportFormat.TEXT))
        .containsSubsequence(
            "Verdict\n  Speed: no.",
            "\n  Memory: yes. It frees an estimated 360.0 KiB",
            "    rodata rewrite app.jar -o app-rodata.jar\n",
            "3 literals in 25.0 KiB, 6.4% of the class bytes",
            "Where the gain is",
            "Limits of the class file",
            "Literals by length",
            "  3,001 to 10,000          1   5.0 KiB         0 B  --------\n",
            "  10,001 to 30,000         1  20.0 KiB    20.0 KiB  " + "#".repeat(30) + "\n",
            "Where they live",
            "  constant field               1  20.0 KiB    20.0 KiB",
            "Largest literals",
            "annotation      stay   \"say \\\"hi\\\"\\\\\\nqqq",
            "Classes with the most text",
            "Duplicates",
            "What would stay, and why",
            "the value of an annotation",
            "Estimated effect",
            "estimates, not measurements",
            "--threshold 1000")
        .doesNotContain("+ --storage resource");
  }

  @Test
  void whatMovesIsListedBeforeWhatStaysAndNoRowStandsTwice() {
    GivenRun given = new GivenRun().with("p.Moves", "m".repeat(900), null);
    for (int i = 0; i < 30; i++) {
      given.with("p.Stays", "s".repeat(5_000) + (char) ('A' + i), Reason.IN_ANNOTATION);
    }

    String text = Reports.render(given.analysis(), ReportFormat.TEXT);

    assertThat(text)
        .containsSubsequence("Largest literals", "move   \"mmm", "stay   \"sss")
        .containsOnlyOnce("stay   \"sss");
  }

  @Test
  void aPreviewShowsWordsAsLettersAndATableAsNumbers() {
    assertThat(Preview.of(new Constant.Text("caf\u00e9\t\u65e5")).quoted(30))
        .isEqualTo("\"caf\u00e9\\t\u65e5\"");
    assertThat(Preview.of(new Constant.Text("\1a\u0301\u0628")).quoted(18))
        .isEqualTo("\"\\u0001a\\u0301\"...");
  }

  @Test
  void nothingInTheTextCanControlATerminal() {
    assertThat(Reports.render(nasty().analysis(), ReportFormat.TEXT))
        .contains("A" + NASTY_SHOWN, "\"<script>alert(1)</script>\"...", "<b>&lt;\\u001b.jar")
        .doesNotContainPattern("[\\p{C}&&[^\\n]]");
  }

  @Test
  void thePageIsAsciiAndHoldsNoMarkupOfTheUsers() {
    assertThat(Reports.render(nasty().analysis(), ReportFormat.HTML))
        .contains("&#60;script&#62;alert(1)", "&#128512;")
        .doesNotContain("<script", "<img", "<b>", "url(", "href=")
        .doesNotContainPattern("[^ -~\\n]");
  }

  @Test
  @Slow
  void aBrowserShowsChartsAndTextInLightAndDark() throws IOException {
    Chromium chromium = Chromium.find();
    Reports.write(nasty().analysis(), ReportFormat.HTML, folder.resolve("analysis.html"));

    String dom = chromium.load(Files.writeString(folder.resolve("probe.html"), PROBE));

    String json = URLDecoder.decode(dom.split("SEEN")[1], StandardCharsets.UTF_8);
    Seen[] frames = new Gson().fromJson(json, Seen[].class);
    assertThat(frames)
        .extracting(Seen::background)
        .containsExactly("rgb(255, 255, 255)", "rgb(18, 22, 29)");
    for (Seen seen : frames) {
      assertThat(seen.folded).isTrue();
      assertThat(seen.title).isEqualTo("rodata analysis of <b>&lt;\\u001b.jar");
      assertThat(seen.tags).contains("svg").doesNotContain("script", "img", "b", "link");
      assertThat(seen.cells).contains("A" + NASTY_SHOWN, NASTY_SHOWN);
      assertThat(seen.overflows).isFalse();
      assertThat(seen.losses).isEqualTo(1);
      assertThat(seen.bars).hasSize(4);
      assertThat(seen.bars.get(3)).isGreaterThan(100);
      assertThat(seen.bars.get(3) / seen.bars.get(2)).isBetween(3.9, 4.1);
    }
  }

  @Test
  void writesIntoANewFolderButNeverOverCode() throws IOException {
    GivenRun given = sample();
    given.path = Files.writeString(folder.resolve("app.bin"), "input");
    Path other = Files.writeString(folder.resolve("other.JAR"), "library");
    RunResult run = given.analysis();

    Reports.write(run, ReportFormat.TEXT, folder.resolve("new/report.txt"));

    assertThat(folder.resolve("new/report.txt")).hasContent(Reports.render(run, ReportFormat.TEXT));
    Map.of(folder.resolve("new/../app.bin"), "input", other, "library")
        .forEach(
            (file, content) -> {
              assertThatThrownBy(() -> Reports.write(run, ReportFormat.JSON, file))
                  .isInstanceOf(RodataException.class)
                  .hasMessageContaining("must not replace");
              assertThat(file).hasContent(content);
            });
  }
}
