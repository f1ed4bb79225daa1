package io.github.rodata.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Run;
import io.github.rodata.testing.Slow;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasureCommandTest {
  @TempDir static Path folder;
  private static Path original;
  private static Path rewritten;
  private static Path library;

  @BeforeAll
  static void rewrite() throws IOException {
    Map<String, byte[]> entries =
        Javac.compile(
            "public class Library { public static void expect(boolean ok) { if (!ok) System.exit(9); } }",
            """
            public class App {
              public static void main(String[] arguments) {
                Library.expect(String.join("|", arguments).equals("--flag|two words"));
                Library.expect(Boolean.getBoolean("set"));
              }
              static String unused() { return "%s"; }
            }
            """
                .formatted("text ".repeat(12_000)));
    library =
        Jars.write(
            Files.createDirectory(folder.resolve("lib")).resolve("library.jar"),
            Map.of("Library.class", entries.remove("Library.class")));
    entries.put("META-INF/MANIFEST.MF", "Main-Class: App\n".getBytes(UTF_8));
    original = Jars.write(folder.resolve("app.jar"), entries);
    rewritten = folder.resolve("out.jar");
    Rodata.rewrite(original, rewritten, Options.defaults());
    Files.writeString(folder.resolve("broken.jar"), "not a jar");
  }

  private static Run measure(Object... arguments) {
    String[] words =
        Stream.concat(Stream.of("measure"), Stream.of(arguments))
            .map(Object::toString)
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(words, new PrintWriter(out), new PrintWriter(err));
    return new Run(List.of(words), status, out.toString(), err.toString());
  }

  @Test
  @Slow
  void findsTheSymbolThatARewriteFreed() {
    String out =
        measure(
                original,
                rewritten,
                "--class-path",
                library.getParent() + "/*",
                "--jvm-option=-Dset=true",
                "--rounds",
                6,
                "--format",
                "json",
                "--",
                "--flag",
                "two words")
            .succeeded();

    JsonObject json = JsonParser.parseString(out).getAsJsonObject();
    JsonObject symbols = json.getAsJsonObject("symbols");
    assertThat(symbols.get("difference").getAsLong()).isBetween(-62_000L, -57_000L);
    assertThat(symbols.get("withinNoise").getAsBoolean()).isFalse();
    assertThat(json.getAsJsonObject("time").getAsJsonArray("afterRounds")).hasSize(6);
    assertThat(json.getAsJsonObject("size").get("after").getAsLong())
        .isEqualTo(rewritten.toFile().length());
  }

  @Test
  @Slow
  void takesAFolderOfJarsAsTheClassPath() throws IOException {
    Path app = Files.createDirectories(folder.resolve("app/lib")).getParent();
    Files.copy(original, app.resolve("app.jar"));
    Files.copy(library, app.resolve("lib/library.jar"));
    Path out = folder.resolve("app-rodata");
    Rodata.rewrite(app, out, Options.defaults());

    Run run =
        measure(
            app,
            out,
            "--main=App",
            "--jvm-option=-Dset=true",
            "--rounds=6",
            "--format=json",
            "--",
            "--flag",
            "two words");

    JsonObject symbols =
        JsonParser.parseString(run.succeeded()).getAsJsonObject().getAsJsonObject("symbols");
    assertThat(symbols.get("difference").getAsLong()).isLessThan(-57_000L);
    assertThat(measure(app, out).err()).contains("give --main CLASS");
    Path zip = Jars.write(folder.resolve("app.zip"), Map.of("a.jar", Files.readAllBytes(original)));
    assertThat(measure(zip, zip).err()).contains("unpack both sides");
  }

  @Test
  @Slow
  void saysThatAJarAndItselfAreWithinTheNoise() {
    String out = measure(original, original, "--initialize", "A*", "--rounds", 6).succeeded();

    assertThat(out)
        .containsPattern("before +after +difference")
        .containsPattern("time in the program +[\\d,.]+ ms +[\\d,.]+ ms")
        .containsPattern("symbols .* within noise")
        .contains("No moved value was loaded");
  }

  @Test
  @Slow
  void withOneJarItTriesARewriteAndSaysWhatToDo() {
    Map<String, byte[]> classes =
        Javac.compile(
            """
            public class Hot {
              public static void main(String[] a) {
                if (!a[0].equals("--flag")) System.exit(9);
                huge(1);
              }
              static int huge(int x) { %s return x; }
            }
            """
                .formatted("x = x * 31 + 7;".repeat(1_500)));
    classes.putAll(Jars.read(Samples.worthwhile(folder.resolve("tables.jar"))));
    Path jar = Jars.write(folder.resolve("trial.jar"), classes);

    Run run = measure(jar, "--main=Hot", "--initialize=T*", "--rounds=6", "--", "--flag");

    assertThat(run.succeeded())
        .containsPattern("before +after +the flag +difference")
        .containsPattern("time in the program( +[\\d,.]+ ms){3} ")
        .containsSubsequence("Speed: ", "Memory: yes", "rodata rewrite " + jar + " -o ");
    assertThat(run.err()).containsSubsequence("Recording", "verifying", "Comparing in 6 rounds");
    assertThat(folder.resolve("trial-rodata.jar")).doesNotExist();
  }

  @Test
  @Slow
  void withNothingToChangeItStopsAfterOneRun() {
    assertThat(measure(library, "--initialize=Library").succeeded())
        .endsWith("Leave it as it is.\n")
        .doesNotContain("before");
  }

  /** C2 puts the unused literal of a hot class on the heap, and C1 does not. */
  @Test
  @Slow
  void findsTheStringThatC2Resolves() {
    Path hot =
        Jars.write(
            folder.resolve("hot.jar"),
            Javac.compile(
                """
                public class Hot {
                  static int sum;
                  public static void main(String[] a) { for (int i = 0; i < 50_000; i++) add(i); }
                  static void add(int i) { for (int j = 0; j < 3; j++) sum += i * j; }
                  static String unused() { return "%s"; }
                }
                """
                    .formatted("text ".repeat(12_000))));
    Path out = folder.resolve("hot-out.jar");
    Rodata.rewrite(hot, out, Options.defaults());

    Run run =
        measure(
            hot,
            out,
            "--main=Hot",
            "--jvm-option=-Xbatch",
            "--warm-up=1",
            "--rounds=6",
            "--format=json");

    JsonObject json = JsonParser.parseString(run.succeeded()).getAsJsonObject();
    assertThat(json.getAsJsonObject("heap").get("difference").getAsLong())
        .isBetween(-64_000L, -56_000L);
    assertThat(json.getAsJsonObject("warmTime").getAsJsonArray("afterRounds")).hasSize(6);
  }

  @Test
  @Slow
  void goesOnWithWarningsWhereOnlyItsOwnOptionsFail() throws IOException {
    Path classes = Files.createDirectory(folder.resolve("shy"));
    Files.write(
        classes.resolve("Shy.class"),
        Javac.compile(
                """
                public class Shy { public static void main(String[] a) {
                  new java.util.Timer(false);
                  if (java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments().contains("-XX:-UseTLAB")) throw new Error();
                } }
                """)
            .get("Shy.class"));
    Path theirs = Files.writeString(folder.resolve("theirs.jsa"), "the user's");

    Run run =
        measure(
            classes,
            classes,
            "--main=Shy",
            "--rounds=6",
            "--jvm-option=-XX:ArchiveClassesAtExit=" + theirs);

    assertThat(run.succeeded())
        .contains(
            "time in the program",
            "1 thread still ran",
            "Memory held is missing",
            "without your class-data archive");
    assertThat(theirs).hasContent("the user's");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "missing.jar     | --rounds=6          | 1 | missing.jar: no such file",
        "broken.jar      | --rounds=6          | 1 | broken.jar: cannot be read as a jar",
        "app.jar         | --initialize=x.**   | 1 | no class matches",
        "app.jar         | --rounds=6          | 1 | give the libraries with --class-path",
        "app.jar         | --jvm-option=-Xnope | 1 | -Xnope",
        "lib/library.jar | --rounds=6          | 2 | has no Main-Class",
        "app.jar         | --load=true         | 2 | needs --ready-line or --ready-port",
        "app.jar         | --ready-port=65536  | 2 | is not a port",
        "app.jar         | --rounds=5          | 2 | from 6 up",
        "app.jar         | --format=html       | 2 | use text or json",
        "app.jar         | --java-home=nowhere | 2 | no bin/java in nowhere"
      })
  void refusesWithAMessage(String jar, String option, int status, String message) {
    Run run = measure(folder.resolve(jar), rewritten, option);

    assertThat(run.exit()).isEqualTo(status);
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
    assertThat(run.out()).isEmpty();
  }
}
