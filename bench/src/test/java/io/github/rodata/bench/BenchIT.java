package io.github.rodata.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.rodata.testing.Exhaustive;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs each suite once at a tiny size. Times need only be there; memory must be right. */
@Exhaustive
class BenchIT {
  @TempDir Path out;
  private final StringWriter printed = new StringWriter();

  @BeforeAll
  static void allowOtherBenchmarksOnThisMachine() {
    System.setProperty("jmh.ignoreLock", "true");
  }

  private int execute(String arguments) {
    PrintWriter writer = new PrintWriter(printed, true);
    String[] words =
        Stream.concat(Stream.of(arguments.split(" ")), Stream.of("--out", out.toString()))
            .toArray(String[]::new);
    return Bench.commandLine().setOut(writer).setErr(writer).execute(words);
  }

  /** Runs a suite, checks every file that it wrote, and returns its measurements. */
  private List<JsonObject> run(String suite, String filters) throws Exception {
    String arguments = suite + " --quick --rounds 1 --iteration 5 " + filters;
    assertThat(execute(arguments)).as("%s", printed).isZero();

    String markdown = Files.readString(out.resolve(suite + ".md"));
    assertThat(markdown).contains("`bench/run " + arguments + "`", " cores, ", "JDK ", "| ---");
    try (Stream<Path> files = Files.list(out)) {
      for (Path file : files.toList()) {
        assertThat(Files.readString(file))
            .doesNotContain(
                "NaN", "Infinity", "null", System.getProperty("java.home"), "rodata-bench");
        if (file.toString().endsWith(".svg")) {
          assertThat(markdown).contains("(" + file.getFileName() + ")");
          DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
        }
      }
    }
    JsonObject json =
        JsonParser.parseString(Files.readString(out.resolve(suite + ".json"))).getAsJsonObject();
    return json.getAsJsonArray("measurements").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  /** Follows a path such as {@code held.heap}. Of a sample, it takes the first round. */
  private static double number(JsonObject row, String path) {
    JsonElement value = row;
    for (String key : path.split("\\.")) {
      value = value.getAsJsonObject().get(key);
    }
    return value.isJsonObject()
        ? value.getAsJsonObject().getAsJsonArray("values").get(0).getAsDouble()
        : value.getAsDouble();
  }

  @Test
  void lengthsSeesTextLeaveTheSymbolsAndComeToTheHeap() throws Exception {
    List<JsonObject> rows =
        run(
            "lengths",
            "--workload prose --length 100,10000 --literals 20 --strategy lazy --storage class");

    assertThat(rows).hasSize(2 * 3 * 3).allMatch(row -> number(row, "millis") > 0);
    // Of the long literals: the original, the defaults and lazy, each with none, a tenth and all
    // used.
    List<JsonObject> original = rows.subList(9, 12);
    List<JsonObject> lazy = rows.subList(15, 18);
    assertThat(number(original.get(0), "held.symbols")).isBetween(198_000.0, 205_000.0);
    assertThat(number(original.get(1), "held.heap")).isBetween(18_000.0, 25_000.0);
    assertThat(number(original.get(2), "held.heap")).isBetween(198_000.0, 205_000.0);
    assertThat(number(lazy.get(0), "held.symbols")).isLessThan(10_000);
    assertThat(number(lazy.get(2), "held.heap")).isGreaterThan(198_000);
    assertThat(printed.toString())
        .contains("10× faster", "time < 2×", "break-even lengths", ".svg");
  }

  @Test
  void splitTimesEachSideColdAndWarm() throws Exception {
    assertThat(run("split", "--workload qdox"))
        .hasSize(3)
        .allMatch(row -> number(row, "firstMillis") > 0 && number(row, "warmMillis") > 0);
    assertThat(run("split", "--workload recursion"))
        .hasSize(3)
        .allMatch(row -> row.get("frames").getAsInt() > 100);
  }

  @Test
  void memorySeesARewriteFreeWhatTheLiteralsHold() throws Exception {
    List<JsonObject> rows = run("memory", "--workload sample --storage resource");

    assertThat(rows).hasSize(1);
    JsonObject row = rows.get(0);
    assertThat(number(row, "literalsHold")).isEqualTo(2 * 40 * 10_000);
    assertThat(number(row, "before.heap") - number(row, "after.heap"))
        .isBetween(350_000.0, 410_000.0);
    assertThat(number(row, "estimatedIfAllUsed")).isBetween(400_000.0, 810_000.0);
  }

  @Test
  void startupRunsWithEachKindOfSharing() throws Exception {
    List<JsonObject> rows =
        run("startup", "--workload sample --jdk " + Runtime.version().feature());

    assertThat(rows)
        .hasSize(3 * 2)
        .allMatch(row -> number(row, "processMillis") > number(row, "millis"));
    assertThat(printed.toString()).contains("no CDS", "AppCDS");
  }

  @Test
  void speedRunsEachToolThatNeedsNoDownload() throws Exception {
    List<JsonObject> rows = run("speed", "--workload sample,sample-x10 --tool floor,jar");

    assertThat(rows).hasSize(2 + 2).allMatch(row -> number(row, "seconds") > 0);
    assertThat(number(rows.get(3), "jarBytes") / number(rows.get(0), "jarBytes"))
        .isBetween(9.9, 10.1);
    assertThat(printed.toString()).contains("≤ 1.5×", "≤ 10×");
  }

  @ParameterizedTest
  @CsvSource({"hot, --strategy auto, 2", "bytes, --workload hex --length 16, 2"})
  void jmhGivesAScoreForEachCase(String suite, String filters, int cases) throws Exception {
    assertThat(run(suite, filters)).hasSize(cases).allMatch(row -> number(row, "nanos") > 0);
  }

  @Test
  void aSuiteThatFailsDoesNotStopTheNext() {
    String filters = " --quick --workload sample --tool rodata --rounds 1 --iteration 5";

    assertThat(execute("speed memory" + filters)).isEqualTo(1);
    assertThat(printed.toString()).contains("speed: failed: only bench/run", "memory: done");
  }

  @ParameterizedTest
  @CsvSource({
    "warm, unknown suite 'warm'",
    "hot --workload lucene, unknown workload 'lucene'",
    "--length 70000, --length must be from",
    "--rounds 0, --rounds must be from",
    "--jdk 3, --jdk takes"
  })
  void refusesAFilterThatMatchesNothing(String arguments, String message) {
    assertThat(execute(arguments)).isEqualTo(2);
    assertThat(printed.toString()).contains(message);
  }

  @Test
  void numbersWeighsEachTypeAgainstDeflate() throws Exception {
    assertThat(run("numbers", "--workload weights --length 2000"))
        .hasSize(7)
        .allMatch(row -> row.get("holderBytes").getAsInt() > row.get("plainBytes").getAsInt() / 2);
  }

  @Test
  void arraysTimesCodeBesideData() throws Exception {
    List<JsonObject> rows = run("arrays", "--workload ints --length 256");

    assertThat(rows).hasSize(2).allMatch(row -> number(row, "nanos") > 0);
    assertThat(printed.toString()).contains("a hot array of ints, 256");
  }

  @Test
  void javacTimesALoopAGrowingMethodAndAPlainSource() throws Exception {
    List<JsonObject> rows = run("javac", "--workload cases,interpreter,sample --length 400");

    assertThat(rows).hasSize(2 + 3 + 1);
    assertThat(number(rows.get(1), "count")).isEqualTo(4000);
    assertThat(number(rows.get(1), "megabytes")).isPositive();
    assertThat(rows.subList(2, 5)).allMatch(row -> number(row, "nanos") > 0);
    assertThat(number(rows.get(5), "ratio")).isPositive();
  }
}
