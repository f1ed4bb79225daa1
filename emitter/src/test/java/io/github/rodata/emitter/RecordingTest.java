package io.github.rodata.emitter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.rodata.emitter.internal.model.Recording;
import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Slow;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Records a real JVM, which loads one of two tables and runs one of two huge methods. */
@Slow
class RecordingTest {
  @TempDir static Path folder;
  private static Path app;
  private static Path plain;
  private static Path recorded;

  private static String table(String name, int step) {
    String values =
        IntStream.range(0, 5_000)
            .mapToObj(i -> String.valueOf(1_000 + i * step))
            .collect(Collectors.joining(","));
    return "package %s;\npublic class Table { public static final int[] T = {%s}; }"
        .formatted(name, values);
  }

  @BeforeAll
  static void record() throws IOException {
    String steps = "x = x * 31 + 7;\n".repeat(1_500);
    Map<String, byte[]> classes =
        Javac.compile(
            table("used", 7),
            table("unused", 11),
            """
            public class Main {
              public static void main(String[] a) throws Exception {
                int x = Main.class.getClassLoader().loadClass("used.Table").hashCode();
                // Processor time, so that a busy machine does not starve the sampler.
                var clock = java.lang.management.ManagementFactory.getThreadMXBean();
                long end = clock.getCurrentThreadCpuTime() + Long.parseLong(a[0]) * 1_000_000;
                while (clock.getCurrentThreadCpuTime() < end) for (int i = 0; i < 100; i++) x = hot(x);
              }
              static int hot(int x) { %s return x; }
              static int cold(int x) { %<s x++; return x; }
            }
            """
                .formatted(steps));
    plain = Jars.write(folder.resolve("plain.jar"), classes);
    Map<String, byte[]> nested = new HashMap<>();
    nested.put("BOOT-INF/classes/Main.class", classes.get("Main.class"));
    for (String name : List.of("used", "unused")) {
      String entry = name + "/Table.class";
      Path library = Jars.write(folder.resolve(name + ".jar"), Map.of(entry, classes.get(entry)));
      nested.put("BOOT-INF/lib/" + name + ".jar", Files.readAllBytes(library));
    }
    app = Jars.write(folder.resolve("app.jar"), nested);
    recorded = record(Jdk.current(), Recording.OPTION, 800);
  }

  private static Path record(Jdk jdk, String option, int millis) throws IOException {
    Path file = Files.createTempFile(folder, "", ".jfr");
    jdk.java(option.replace("app.jfr", file.toString()), "-cp", plain, "Main", millis).succeeded();
    return file;
  }

  private static Options with(Path recording) {
    return Options.builder().recording(recording).build();
  }

  private static Analysis analyze(Path recording) {
    return Rodata.analyze(List.of(app), with(recording));
  }

  private static JsonObject input(Analysis analysis) {
    JsonObject json = JsonParser.parseString(analysis.render(ReportFormat.JSON)).getAsJsonObject();
    return json.getAsJsonArray("inputs").get(0).getAsJsonObject();
  }

  private static List<String> each(JsonObject parent, String array, String member) {
    return parent.getAsJsonArray(array).asList().stream()
        .map(item -> item.getAsJsonObject().get(member).getAsString())
        .toList();
  }

  private static long freed(JsonElement owner) {
    return owner.getAsJsonObject().getAsJsonObject("estimate").get("freedIfAllUsed").getAsLong();
  }

  private static String words(Analysis analysis) {
    return analysis.summary().replaceAll("\\s+", " ");
  }

  @Test
  void aBuildIsAskedOnlyForTheSettingsThatItLacks() {
    Options.Builder options = with(recorded).toBuilder();

    assertThat(
            words(Rodata.analyze(List.of(app), options.settingSyntax(SettingSyntax.MAVEN).build())))
        .contains("Run the goal rewrite with the settings as they are.");
    assertThat(
            words(
                Rodata.analyze(List.of(app), options.settingSyntax(SettingSyntax.GRADLE).build())))
        .contains("Run the task assemble with the settings as they are.");
  }

  @Test
  void aRewriteThatChangesNothingNamesSplittingAndVerifyCountsItByArchive() throws IOException {
    Path lib = Files.createDirectory(folder.resolve("lib"));
    Files.copy(plain, lib.resolve("plain.jar"));
    Options.Builder options = Options.builder().arrays(false);

    Report idle = Rodata.rewrite(lib, folder.resolve("idle"), options.build());
    Report split = Rodata.rewrite(lib, folder.resolve("split"), options.methodLimit(8000).build());

    assertThat(idle.summary()).contains("the JIT refuses 2 methods", "--method-limit 8000");
    assertThat(split.summary()).doesNotContain("the JIT refuses");
    assertThat(Rodata.verify(lib, folder.resolve("split")).summary())
        .contains("plain.jar: 0 sites and 2 split methods in 1 class");
  }

  @Test
  void withoutOneEveryClassCountsAndEveryFormNamesItsLibrary() {
    Analysis analysis = analyze(null);

    JsonObject input = input(analysis);
    assertThat(each(input, "gains", "class"))
        .containsExactlyInAnyOrder("used.Table", "unused.Table");
    assertThat(each(input, "archives", "name"))
        .containsExactlyInAnyOrder("BOOT-INF/lib/used.jar", "BOOT-INF/lib/unused.jar");
    for (String parts : List.of("gains", "archives")) {
      assertThat(
              input.getAsJsonArray(parts).asList().stream().mapToLong(RecordingTest::freed).sum())
          .isEqualTo(freed(input));
    }
    assertThat(words(analysis))
        .contains(
            "unused.Table BOOT-INF/lib/unused.jar", "Speed: unknown", "rodata measure " + app);
    assertThat(analysis.render(ReportFormat.HTML))
        .contains("unused.Table", "BOOT-INF/lib/unused.jar");
  }

  @Test
  void countsWhatWasLoadedAndRanksWhatRan() {
    Analysis analysis = analyze(recorded);

    JsonObject input = input(analysis);
    assertThat(each(input, "gains", "class")).containsExactly("used.Table");
    assertThat(freed(input)).isEqualTo(freed(input.getAsJsonArray("gains").get(0)));
    assertThat(each(input, "hugeMethods", "name")).startsWith("hot");
    assertThat(words(analysis))
        .contains("Speed: yes", "--recording " + recorded, "no sample")
        .doesNotContain("Warning", "StartFlightRecording");
  }

  @Test
  void aRewriteSplitsOnlyWhatRan() {
    Path out = folder.resolve("out.jar");

    Rodata.rewrite(plain, out, with(recorded));

    ClassNode main = new ClassNode();
    new ClassReader(Jars.read(out).get("Main.class")).accept(main, 0);
    assertThat(main.methods)
        .map(method -> method.name)
        .anyMatch(name -> name.contains("hot$rodata"))
        .noneMatch(name -> name.contains("cold$rodata"));
    Jdk.current().java("-cp", out, "Main", 1).succeeded();
  }

  @Test
  void samplesInPiecesCountForTheirMethod() {
    Path split = folder.resolve("pieces.jar");
    Path file = folder.resolve("pieces.jfr");
    Rodata.rewrite(plain, split, Options.builder().methodLimit(8000).build());
    String option = Recording.OPTION.replace("app.jfr", file.toString());
    Jdk.current().java(option, "-Xint", "-cp", split, "Main", 800).succeeded();

    assertThat(words(analyze(file)))
        .containsPattern("Speed: yes. The methods to split have (8\\d|9\\d|100)\\.\\d%");
  }

  @Test
  void saysWhatAPoorRecordingLacks() throws IOException {
    String unsampled = Recording.OPTION.replace("=max", "=off");
    Path brief = record(Jdk.current(), unsampled, 0);
    Path out = folder.resolve("never.jar");

    assertThat(words(analyze(brief))).contains("Speed: unknown", "the recording has 0 samples");
    assertThatThrownBy(() -> Rodata.rewrite(plain, out, with(brief)))
        .hasMessageContaining("it has 0 samples");
    assertThat(out).doesNotExist();
  }

  @Test
  void countsEveryClassIfNoLoadWasRecorded() throws IOException {
    Path samples = record(Jdk.current(), Recording.OPTION.replace("=true", "=false"), 800);

    assertThat(each(input(analyze(samples)), "gains", "class")).hasSize(2);
    assertThat(words(analyze(samples))).contains("lists no loaded class", "Speed: yes");
  }

  @Test
  void refusesThatOfAnotherProgram() {
    Path other = folder.resolve("unused.jar");
    Path out = folder.resolve("other.jar");

    assertThatThrownBy(() -> Rodata.analyze(List.of(other), with(recorded)))
        .hasMessageContaining("another program");
    assertThatThrownBy(() -> Rodata.rewrite(other, out, with(recorded)))
        .hasMessageContaining("another program");
    assertThat(out).doesNotExist();
  }

  @Test
  void refusesOneThatIsDamaged() throws IOException {
    byte[] whole = Files.readAllBytes(recorded);
    Path bad = folder.resolve("bad.jfr");
    for (int length : new int[] {0, 3, 40, 100, whole.length / 2, whole.length - 1}) {
      Files.write(bad, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> analyze(bad))
          .isInstanceOf(RodataException.class)
          .hasMessageContainingAll("bad.jfr: ", "Record ");
    }
    assertThatThrownBy(() -> analyze(app)).hasMessageContaining("not a Flight Recorder file");
    assertThatThrownBy(() -> analyze(folder.resolve("absent.jfr")))
        .hasMessageContaining("no such file");
  }

  @Test
  void aPartOfTheProgramThatNeverRanGetsAWarning() {
    Path unused = folder.resolve("unused.jar");
    Options part = with(recorded).toBuilder().partOfProgram(true).build();

    Report report = Rodata.rewrite(unused, folder.resolve("part.jar"), part);

    assertThat(report.changed()).isTrue();
    assertThat(report.summary()).contains("the recording has no class of this input");
    assertThat(words(Rodata.analyze(List.of(unused), part))).contains("Memory: no", "no class of");
  }

  /** In turn: a chunk of no size, two states of an unfinished one, and an event that leads back. */
  @ParameterizedTest
  @CsvSource({"8, 8, 0", "64, 1, 1", "64, 1, -1", "68, 9, -1"})
  @Timeout(value = 60, threadMode = ThreadMode.SEPARATE_THREAD)
  void refusesDamageOnWhichTheJdksReaderWouldHang(int at, int length, byte value)
      throws IOException {
    byte[] whole = Files.readAllBytes(recorded);
    byte[] damaged = whole.clone();
    Arrays.fill(damaged, at, at + length, value);
    Path first = Files.write(folder.resolve("first.jfr"), damaged);
    Path second = Files.write(folder.resolve("second.jfr"), whole);
    Files.write(second, damaged, StandardOpenOption.APPEND);

    for (Path bad : List.of(first, second)) {
      assertThatThrownBy(() -> analyze(bad)).hasMessageContaining("the recording is damaged");
    }
  }

  @Test
  void aCompressedOneGivesTheSameAnalysis() throws IOException {
    byte[] whole = Files.readAllBytes(recorded);
    Path zip = Jars.write(folder.resolve("app.jfr.zip"), Map.of("app.jfr", whole));
    Path gzip = folder.resolve("app.jfr.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(gzip))) {
      out.write(whole);
    }
    Path lz4 = Files.write(folder.resolve("app.jfr.lz4"), new byte[] {4, 0x22, 0x4D, 0x18});

    for (Path packed : List.of(zip, gzip)) {
      assertThat(words(analyze(packed)).replace(packed.toString(), recorded.toString()))
          .isEqualTo(words(analyze(recorded)));
    }
    assertThatThrownBy(() -> analyze(lz4)).hasMessageContaining("lz4 -d");
  }

  @Test
  void samplesOfProcessorTimeCountToo() throws IOException {
    assumeTrue(System.getProperty("os.name").equals("Linux"), "only Linux has them");
    String option =
        Recording.OPTION.replace("=max", "=off")
            + ",jdk.CPUTimeSample#enabled=true,jdk.CPUTimeSample#throttle=1ms";

    assertThat(words(analyze(record(Jdk.of(25), option, 1_000))))
        .contains("Speed: yes")
        .doesNotContain("Warning");
  }

  @Exhaustive
  @ParameterizedTest
  @MethodSource("io.github.rodata.testing.Jdk#each")
  void theAdvisedOptionWorksOnEachJdk(Jdk jdk) throws IOException {
    assertThat(words(analyze(record(jdk, Recording.OPTION, 800))))
        .contains("Speed: yes", "2 of 3 classes")
        .doesNotContain("Warning");
  }
}
