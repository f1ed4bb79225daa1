package io.github.rodata.emitter;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an earlier release wrote still runs, verifies and takes another rewrite. */
class StoredFilesTest {
  private static final Path STORED = Path.of("src/test/resources/stored");
  private static final List<String> CLASSES =
      List.of("Auto", "Holder", "Grouped", "Lazy", "Weak", "Uncached", "Condy", "Tables");

  @TempDir Path folder;

  static Stream<String> rewrittenJars() {
    return Stream.of("format1/", "format2/", "format3/", "format4/")
        .flatMap(format -> Stream.of(format + "class.jar", format + "resource.jar"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"format3/", "format4/"})
  void aSplitMethodVerifiesAndRuns(String format) {
    Path whole = STORED.resolve(format + "whole.jar");
    Path split = STORED.resolve(format + "split.jar");
    ClassLoader parent = getClass().getClassLoader();

    assertThat(Rodata.verify(whole, split).problems()).isEmpty();
    assertThat(new MemoryLoader(Jars.read(split), parent).call("stored.Machine", "run"))
        .isEqualTo(new MemoryLoader(Jars.read(whole), parent).call("stored.Machine", "run"));
  }

  @Test
  void theShapesThatTheOtherJarsLackAreRead() {
    assertThat(Rodata.show(STORED.resolve("format4/shapes.jar")).list("**", false))
        .contains("only read", "4711", "shared")
        .doesNotContain("cannot be read");
  }

  /** This fails if the decoder's or a holder's code changes while the old one is forgotten. */
  @ParameterizedTest
  @CsvSource({
    "format1/class.jar, 112, 7",
    "format1/resource.jar, 112, 7",
    "format2/class.jar, 115, 8",
    "format2/resource.jar, 115, 8",
    "format3/class.jar, 115, 8",
    "format3/resource.jar, 115, 8",
    "format4/class.jar, 115, 8",
    "format4/resource.jar, 115, 8"
  })
  void aJarVerifies(String name, int sites, int classes) {
    Verification verification = Rodata.verify(original(name), STORED.resolve(name));

    assertThat(verification.problems()).isEmpty();
    assertThat(verification.summary()).contains(sites + " moved sites in " + classes + " classes");
  }

  @ParameterizedTest
  @MethodSource("rewrittenJars")
  void aJarRunsTheSameAfterAnotherRewrite(String name) {
    Path again = folder.resolve("again.jar");

    Rodata.rewrite(STORED.resolve(name), again, above(0));

    assertThat(again).hasSameBinaryContentAs(STORED.resolve(name));
    assertThat(values(again)).isEqualTo(values(original(name)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"format1/", "format2/", "format3/", "format4/"})
  void reportsKeepEveryMemberAndItsType(String format) throws IOException {
    Path original = STORED.resolve(format + "original.jar");
    String rewrite = Rodata.rewrite(original, folder.resolve("out.jar"), above(100)).toJson();
    String analysis = Rodata.analyze(List.of(original), above(100)).render(ReportFormat.JSON);

    assertThat(members(rewrite))
        .containsAll(members(Files.readString(STORED.resolve(format + "rewrite.json"))))
        .contains(".inputs[].output.size: number");
    assertThat(members(analysis))
        .containsAll(members(Files.readString(STORED.resolve(format + "analysis.json"))));
  }

  @ParameterizedTest
  @MethodSource("rewrittenJars")
  void aJarShowsItsValuesAndTakesHoldersOfTodayBesideItsOwn(String name) {
    Map<String, byte[]> files = Jars.read(STORED.resolve(name));
    files.putAll(
        Javac.compile("package stored; class Late { static String f() { return \"late\"; } }"));
    Path mixed = Jars.write(folder.resolve("mixed.jar"), files);
    Path out = folder.resolve("out.jar");

    assertThat(Rodata.rewrite(mixed, out, above(0)).movedLiterals()).isEqualTo(1);

    assertThat(Rodata.verify(mixed, out).problems()).isEmpty();
    assertThat(values(out)).isEqualTo(values(original(name)));
    assertThat(Rodata.show(out).list("**", false))
        .contains("stored.Late.f", "stored.Lazy.")
        .doesNotContain("cannot be read");
  }

  private static Path original(String name) {
    return STORED.resolve(name).resolveSibling("original.jar");
  }

  private static Options above(int length) {
    return Options.builder().threshold(Threshold.of(length)).build();
  }

  private static List<Object> values(Path jar) {
    Map<String, byte[]> files = Jars.read(jar);
    MemoryLoader loader = new MemoryLoader(files, StoredFilesTest.class.getClassLoader());
    return CLASSES.stream()
        .filter(name -> files.containsKey("stored/" + name + ".class"))
        .map(name -> loader.call("stored." + name, "values"))
        .toList();
  }

  private static Set<String> members(String json) {
    Set<String> members = new TreeSet<>();
    addMembers("", JsonParser.parseString(json), members);
    return members;
  }

  private static void addMembers(String path, JsonElement element, Set<String> members) {
    members.add(path);
    if (element instanceof JsonPrimitive value) {
      members.add(path + (value.isNumber() ? ": number" : value.isString() ? ": text" : ": flag"));
    } else if (element.isJsonArray()) {
      element.getAsJsonArray().forEach(item -> addMembers(path + "[]", item, members));
    } else if (element.isJsonObject()) {
      element.getAsJsonObject().asMap().forEach((k, v) -> addMembers(path + "." + k, v, members));
    }
  }
}
