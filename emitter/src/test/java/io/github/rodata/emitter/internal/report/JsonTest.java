package io.github.rodata.emitter.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import io.github.rodata.emitter.ReportFormat;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class JsonTest {
  private static JsonObject parse(RunResult run) {
    String json = Reports.render(run, ReportFormat.JSON);
    assertThat(json).doesNotContainPattern("[^ -~\\n]");
    // Gson's strictest mode refuses lone surrogates, which JSON's grammar allows.
    return new GsonBuilder()
        .setStrictness(Strictness.LEGACY_STRICT)
        .create()
        .fromJson(json, JsonObject.class);
  }

  private static JsonObject first(JsonObject object, String array) {
    return object.getAsJsonArray(array).get(0).getAsJsonObject();
  }

  /** Has something in every list. */
  private static GivenRun full() {
    GivenRun given =
        new GivenRun()
            .with("p.A", "x".repeat(9_000), null)
            .with("p.B", "x".repeat(9_000), Reason.CONSTANT_NOT_PRIVATE);
    given.unread.put("app.jar!lib/a.jar", Reason.SIGNED_LIBRARY);
    given.gain = options -> options.storage() == Storage.RESOURCE ? 900_000 : 100_000;
    return given;
  }

  @Test
  void aRewriteAndAnAnalysisShareOneSchema() {
    JsonObject rewrite = parse(full().rewrite());
    JsonObject analysis = parse(full().analysis());

    assertThat(rewrite.keySet()).containsExactlyElementsOf(analysis.keySet());
    assertThat(first(rewrite, "inputs").keySet()).isEqualTo(first(analysis, "inputs").keySet());
    assertThat(rewrite.get("schemaVersion").getAsInt()).isEqualTo(1);
    assertThat(rewrite.get("total").toString())
        .isEqualTo(
            "{'literals':2,'bytes':18000,'movedLiterals':1,'movedBytes':9000}".replace('\'', '"'));
    assertThat(first(rewrite, "inputs").getAsJsonObject("output").get("size").getAsInt())
        .isEqualTo(195_000);
    assertThat(first(rewrite, "inputs").get("recommendation").isJsonNull()).isTrue();
    assertThat(first(analysis, "inputs").get("output").isJsonNull()).isTrue();
    assertThat(first(analysis, "stayed").get("reason").getAsString())
        .isEqualTo("constant_not_private");
  }

  @Test
  void theManualNamesEveryMemberAndReason() throws IOException {
    Set<String> names = new TreeSet<>();
    collectNames(parse(full().rewrite()), names);
    collectNames(parse(full().analysis()), names);
    for (Reason reason : Reason.values()) {
      names.add(reason.name().toLowerCase(Locale.ROOT));
    }
    String manual =
        Files.readString(Path.of("../docs/reports.md"))
            + Files.readString(Path.of("../docs/splitting.md"));

    names.removeIf(name -> manual.contains("`" + name + "`"));
    assertThat(names).as("missing from the manual").isEmpty();
  }

  private static void collectNames(JsonElement element, Set<String> names) {
    if (element.isJsonArray()) {
      element.getAsJsonArray().forEach(item -> collectNames(item, names));
    } else if (element.isJsonObject()) {
      names.addAll(element.getAsJsonObject().keySet());
      element.getAsJsonObject().asMap().values().forEach(value -> collectNames(value, names));
    }
  }

  @Test
  void everyCharacterSurvives() {
    Random random = new Random(1);
    for (int round = 0; round < 50; round++) {
      StringBuilder text = new StringBuilder(GivenRun.NASTY);
      random.ints(30, 0, round % 2 == 0 ? 0x10000 : 0xa0).forEach(c -> text.append((char) c));

      JsonObject json = parse(new GivenRun().with("C" + text, text.toString(), null).analysis());

      assertThat(first(json, "largestLiterals").get("preview").getAsString())
          .isEqualTo(text.toString());
      assertThat(first(json, "largestClasses").get("class").getAsString()).isEqualTo("C" + text);
    }
  }

  @Test
  void aPreviewDoesNotSplitAPair() {
    String text = "x".repeat(79) + "\ud83d\ude00";

    JsonObject literal =
        first(parse(new GivenRun().with("A", text, null).analysis()), "largestLiterals");

    assertThat(literal.get("preview").getAsString()).isEqualTo("x".repeat(79));
    assertThat(literal.get("length").getAsInt()).isEqualTo(81);
  }
}
