package io.github.rodata.emitter.internal.report;

import static io.github.rodata.emitter.SettingSyntax.COMMAND_LINE;
import static io.github.rodata.emitter.SettingSyntax.GRADLE;
import static io.github.rodata.emitter.SettingSyntax.MAVEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rodata.emitter.Constants;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.ReportFormat;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.emitter.internal.model.Setting;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BuildSettingsTest {
  private static final String A_FLAG = "--[a-z]";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          THRESHOLD | 100    | --threshold 100      | threshold = 100        | <threshold>100</threshold>
          THRESHOLD | N      | --threshold N        | threshold = N          | <threshold>N</threshold>
          STORAGE   | class  | --storage class      | storage = "class"      | <storage>class</storage>
          ARRAYS    | false  | --no-arrays          | arrays = false         | <arrays>false</arrays>
          INCLUDE   | a.B$*  | --include 'a.B$*'    | include("a.B\\$*")     | <include>a.B$*</include>
          FORMATS   | a's <b | --formats 'a'\\''s <b' | formats.from("a's <b") | <formats>a's &lt;b</formats>
          RECORDING | a.jfr  | --recording a.jfr    | recording = file("a.jfr") | <recording>a.jfr</recording>
          """)
  void spellsEachKindOfSetting(
      Setting.Option option, String value, String flag, String gradle, String maven) {
    assertThat(option.to(value).spell(COMMAND_LINE)).isEqualTo(flag);
    assertThat(option.to(value).spell(GRADLE)).isEqualTo(gradle);
    assertThat(option.to(value).spell(MAVEN)).isEqualTo(maven);
  }

  @Test
  void recommendsOnlyWhatTheBuildMustAdd() {
    GivenRun given = new GivenRun().with("p.A", "--storage class " + "x".repeat(9_000), null);
    given.gain =
        options ->
            (options.storage() == Storage.RESOURCE ? 2_000_000L : 1_000_000L)
                * (options.constants() == Constants.ALL ? 5 : 1);
    given.signed = true;
    given.options = Options.builder().exclude(List.of("q.*")).settingSyntax(GRADLE).build();
    assertThat(Reports.render(given.analysis(), ReportFormat.TEXT))
        .contains("Add storage = \"resource\"; stripSignatures = true to")
        .contains("Adding constants = \"all\" would", "\"--storage class x")
        .doesNotContain("rodata rewrite");
    assertThat(Reports.render(given.analysis(), ReportFormat.JSON)).contains("--strip-signatures");

    given.signed = false;
    given.options = Options.builder().storage(Storage.RESOURCE).settingSyntax(MAVEN).build();
    assertThat(Reports.render(given.analysis(), ReportFormat.HTML))
        .contains("Run the goal rewrite with the settings as they are.")
        .contains("&#60;constants&#62;all");
  }

  @Test
  void aFileNamedLikeAFlagKeepsItsName() {
    Path absent = folder.resolve("a --storage class b.jar");
    Options maven = Options.builder().settingSyntax(MAVEN).build();

    assertThatThrownBy(() -> Rodata.analyze(List.of(absent), maven))
        .hasMessageStartingWith(absent.toString());
  }

  @ParameterizedTest
  @EnumSource(names = {"GRADLE", "MAVEN"})
  void noReportOrErrorOfARealRunNamesAFlag(SettingSyntax syntax) {
    String source = "class A { static final String S = \"%s\"; }".formatted("x".repeat(60_000));
    Map<String, byte[]> classes = Javac.compile(source);
    Path jar = Jars.write(folder.resolve("a.jar"), classes);
    Path output = folder.resolve("b.jar");
    Options.Builder builder = Options.builder().exclude(List.of("q.*")).settingSyntax(syntax);
    for (Threshold threshold : List.of(Threshold.AUTO, Threshold.OFF, Threshold.of(70_000))) {
      Options options = builder.threshold(threshold).build();
      assertThat(
              List.of(
                  Rodata.rewrite(jar, output, options).summary(),
                  Rodata.analyze(List.of(jar), options).render(ReportFormat.TEXT)))
          .allSatisfy(text -> assertThat(text).contains("q.*").doesNotContainPattern(A_FLAG));
    }

    classes.putAll(Map.of("META-INF/A.SF", new byte[1], "META-INF/A.RSA", new byte[1]));
    Jars.write(jar, classes);
    builder.threshold(Threshold.of(0)).constants(Constants.ALL);
    assertThatThrownBy(() -> Rodata.rewrite(jar, output, builder.build()))
        .hasMessageContaining("stripSignatures")
        .message()
        .doesNotContainPattern(A_FLAG);
  }
}
