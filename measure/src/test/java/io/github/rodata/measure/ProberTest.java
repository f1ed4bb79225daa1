package io.github.rodata.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ProberTest {
  @TempDir static Path folder;
  private static Path jar;
  private static Prober prober;

  @BeforeAll
  static void compile() {
    jar =
        Jars.write(
            folder.resolve("app.jar"),
            Javac.compile(
                "class Nothing {}",
                "class Array { static byte[] kept = new byte[300_000]; static { var x = new int[99_999]; } }",
                "class Unused { String get() { return \"" + "x".repeat(50_000) + "\"; } }",
                "class Modern { void main() { throw new IllegalStateException(\"ran\"); } }",
                """
                class App {
                  public static void main(String[] arguments) throws Exception {
                    switch (arguments[0]) {
                      case "exit" -> System.exit(Integer.parseInt(arguments[1]));
                      case "halt" -> Runtime.getRuntime().halt(0);
                      case "throw" -> throw new IllegalStateException("\\033[31mred");
                      case "hang" -> Thread.sleep(600_000);
                      default -> new java.util.Timer(false);
                    }
                  }
                }
                """));
    prober = new Prober(Duration.ofMinutes(2));
  }

  @AfterAll
  static void close() {
    prober.close();
  }

  private static Program program(Jdk jdk, Stage... stages) {
    return new Program("app.jar", jdk.home(), List.of(), jar.toString(), List.of(stages));
  }

  private static Stage initialize(String name) {
    return Stage.initialize(List.of(name));
  }

  private static Program main(String command) {
    return program(Jdk.current(), new Stage(List.of(), List.of(command.split(" "))));
  }

  @ParameterizedTest
  @MethodSource("io.github.rodata.testing.Jdk#each")
  void weighsKnownSizesToAFewKilobytes(Jdk jdk) {
    Footprint nothing = prober.weigh(program(jdk, initialize("Nothing")));
    Footprint added =
        prober.weigh(program(jdk, initialize("Array"), initialize("Unused"))).minus(nothing);

    assertThat(added.heap()).isBetween(296_000L, 304_000L);
    // HotSpot 21.0.10 allocates two bytes for each byte of a symbol, where 17 and 25 allocate one.
    int copies = jdk.feature() > 17 && jdk.feature() < 25 && added.symbols() > 75_000 ? 2 : 1;
    assertThat(added.symbols() / copies).isBetween(48_000L, 54_000L);
    assertThat(added.metadata()).isBetween(1L, 16_000L);
  }

  @ParameterizedTest
  @MethodSource("io.github.rodata.testing.Jdk#each")
  void theProbeLinksNoLambdaOrConcatenation(Jdk jdk) throws IOException {
    Path log = folder.resolve("loaded" + jdk.feature() + ".log");

    Timing timing =
        prober.time(
            program(jdk, initialize("Nothing"), initialize("Array"))
                .with("-Xlog:class+load:file=\"" + log + "\""));

    assertThat(timing.readings()).hasSize(2);
    String loaded = Files.readString(log);
    assertThat(loaded.substring(loaded.indexOf("measure.Probe source:")))
        .contains("Nothing source:")
        .doesNotContain("Lambda", "java.lang.invoke.", "management");
  }

  @ParameterizedTest
  @CsvSource({"App exit 0", "App leave-a-thread-running"})
  void measuresAProgramHoweverItEnds(String command) {
    assertThat(prober.time(main(command)).readings()).hasSize(1);
    assertThat(prober.weigh(main(command)).heap()).isPositive();
  }

  @Test
  void keepsTheCollectorThatTheUserChose() {
    assertThat(prober.weigh(main("App exit 0").with("-XX:+UseParallelGC")).heap()).isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    "App exit 3, exited with status 3",
    "App halt, halted the JVM",
    "App throw, IllegalStateException: \\u001b[31mred",
    "Modern, IllegalStateException: ran",
    "Missing, --class-path",
    "Nothing, Nothing.main(String[])"
  })
  void saysWhyAProgramFailed(String command, String cause) {
    assertThatThrownBy(() -> prober.weigh(main(command)))
        .isInstanceOf(RodataException.class)
        .hasMessageStartingWith("app.jar: ")
        .hasMessageContaining(cause)
        .hasMessageNotContaining("reserved=");
  }

  @Test
  void stopsAProgramThatNeverEnds() {
    try (Prober impatient = new Prober(Duration.ofMillis(300))) {
      assertThatThrownBy(() -> impatient.time(main("App hang"))).hasMessageContaining("--timeout");
    }
    assertThat(ProcessHandle.current().children())
        .noneMatch(child -> child.info().commandLine().orElse("").contains(jar.toString()));
  }

  @Test
  void refusesAReportThatIsMissingOrNotInBytes() {
    String inKilobytes =
        "- Class (reserved=9KB)\n (used=1KB)\n- Symbol (reserved=2KB, committed=2KB)";
    for (String report : List.of("", inKilobytes)) {
      assertThatThrownBy(() -> Footprint.of(1, report)).hasMessageContaining("HotSpot 17");
    }
  }

  @Test
  void splitsTheResidentSetWhereTheSystemTells() {
    assertThat(Timing.Reading.of(5, "Rss:   30 kB\nPss_Anon:  7 kB\nAnonymous:  10 kB\n"))
        .isEqualTo(new Timing.Reading(5, 10_240, 20_480));
    assertThat(Timing.Reading.of(5, "")).isEqualTo(new Timing.Reading(5, 0, 0));
  }
}
