package io.github.rodata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void writeInput() {
    in = Samples.large(folder.resolve("app.jar"));
    out = folder.resolve("new/out.jar");
  }

  static Run rodata(Object... arguments) {
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit = Main.run(words, new PrintWriter(out), new PrintWriter(err));
    return new Run(List.of(words), exit, out.toString(), err.toString());
  }

  private static Run rodataLine(String line) {
    return rodata((Object[]) line.split(" "));
  }

  private static JsonObject json(String text) {
    return JsonParser.parseString(text).getAsJsonObject();
  }

  @Test
  void warnsOfEachGlobThatMatchesNoClass() {
    String[] globs = {"--exclude=p", "--exclude=q.Api", "--include=**", "--include=r.**"};

    String summary = rodata("rewrite", in, "-o", out, globs[0], globs[1], globs[2], globs[3]).out();

    assertThat(summary.lines().filter(line -> line.startsWith("Warning: no class matches")))
        .map(line -> line.substring(26, line.indexOf(". Write")))
        .containsExactly("--include 'r.**'", "--exclude p");
    assertThat(rodata("analyze", in, globs[0]).out()).contains("no class matches --exclude p.");
  }

  @Test
  void saysThatAnEarlierRewriteStands() {
    assertThat(rodata("rewrite", in, "--in-place").succeeded()).doesNotContain("holders already");

    assertThat(rodata("rewrite", in, "--in-place", "--drop-constants").succeeded())
        .contains("holders already", "start from the original");
  }

  @Test
  void refusesToNameADirectoryLikeAJar() {
    Run run = rodata("rewrite", Jars.unpack(folder.resolve("classes"), Jars.read(in)), "-o", out);

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("out.jar: the input is not a jar");
    assertThat(out).doesNotExist();
  }

  @Test
  void saysWhenTheRuntimeIsStillNeeded() {
    String folded = "class A { Object o = io.github.rodata.Literals.hex(\"00\"); }";
    String open = "class B { Object o = io.github.rodata.Literals.hex(toString()); }";

    Jars.write(in, Javac.compile(folded));
    assertThat(rodata("rewrite", in, "-o", out).succeeded()).doesNotContain("rodata-runtime");
    Jars.write(in, Javac.compile(folded, open));
    assertThat(rodata("rewrite", in, "-o", out).succeeded()).contains("remain in 1 class");
  }

  @Test
  void listsBadLiteralsInLineOrder() {
    String call = "\nio.github.rodata.Literals.hex(\"x\");";
    Jars.write(in, Javac.compile("class A {{" + "\n".repeat(7) + call + call + "}}"));

    assertThat(rodata("rewrite", in, "-o", out).err()).containsSubsequence(".java:9", ".java:10");
  }

  @Test
  void printsItsVersion() {
    assertThat(rodata("--version").succeeded().strip())
        .isEqualTo("rodata " + Rodata.version() + ", which writes format 4")
        .matches("rodata \\d+\\.\\d+\\.\\d+.*");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--help", "rewrite --help", "analyze -h", "help verify", "show -h", "check -h"})
  void helpHasExamplesAndTheManualHasItsFlags(String line) throws IOException {
    String help = rodataLine(line).succeeded();

    assertThat(help).containsSubsequence("Usage: rodata", "Examples:", "  rodata ");
    assertThat(
            Files.readString(Path.of("../docs/cli.md"))
                + Files.readString(Path.of("../docs/options.md")))
        .contains(
            Pattern.compile("--[a-z-]+").matcher(help).results().map(MatchResult::group).toList());
  }

  @Test
  void withoutArgumentsListsTheCommandsAsAnError() {
    Run run = rodata();

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("rewrite", "analyze", "verify");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          rewrit a.jar                             | Did you mean: rodata rewrite
          rewrite -o b.jar                         | 'IN'
          rewrite a.jar                            | -o OUT or --in-place
          rewrite a.jar -o b.jar --in-place        | not both
          rewrite a.jar b.jar -o c.jar             | 'b.jar'
          rewrite -x.jar --in-place                | goes after '--'
          rewrite a.jar -x.jar --in-place          | goes after '--'
          rewrite a.jar --output=                  | the path is empty
          rewrite a.jar --in-place --threshold -1  | auto, off, or a number
          rewrite a.jar --in-place --threshold 1k  | auto, off, or a number
          rewrite a.jar --in-place --thresh 1      | --threshold
          rewrite a.jar --in-place --strategy fast | holder, grouped, lazy
          rewrite a.jar --in-place --storage disk  | class, resource
          rewrite a.jar --in-place --constants no  | keep, private, all
          rewrite a.jar -o b.jar --report ./a.jar  | a file of its own
          rewrite a.jar -o b.jar --report b.jar    | a file of its own
          rewrite a.jar -o b.jar --report .        | a file of its own
          analyze                                  | 'IN'
          analyze a.jar --format xml               | text, json, html
          show a.jar -o value.txt                  | --value ID
          show a.jar --full --value H0000          | not both
          verify a.jar                             | 'REWRITTEN'
          """)
  void aUsageErrorExitsWith2(String line, String message) {
    Run run = rodataLine(line);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .startsWith("rodata: ")
        .contains(message, "--help")
        .doesNotContain("Exception");
  }

  @ParameterizedTest
  @ValueSource(strings = {"missing.jar", "@missing.jar", "${user.home}.jar", "100%s.jar"})
  void badInputExitsWith1AndOneLine(String name) {
    for (Run run :
        List.of(
            rodata("rewrite", name, "-o", out),
            rodata("analyze", in, name),
            rodata("verify", in, name))) {
      assertThat(run.exit()).isEqualTo(1);
      assertThat(run.out()).isEmpty();
      assertThat(run.err()).startsWith("rodata: " + name).hasLineCount(1);
    }
    assertThat(out.getParent()).doesNotExist();
  }

  @Test
  void rewritesReportsAndVerifies() throws IOException {
    Path report = folder.resolve("reports/out.json");

    Run run = rodata("rewrite", in, "-o", out, "--report", report);

    assertThat(run.succeeded())
        .contains("Moved 1 literal", "p.App", "1 literal (61.5 KiB) stayed", "Estimated memory")
        .contains(String.format(Locale.ROOT, "%,d -> %,d", Files.size(in), Files.size(out)))
        .containsPattern("Hint: .*--constants all.* would free an estimated [\\d.]+ KiB");
    assertThat(run.err()).isEmpty();
    assertThat(json(Files.readString(report)).getAsJsonObject("total").get("movedBytes").getAsInt())
        .isEqualTo(Samples.TABLE.length());
    assertThat(rodata("verify", in, out).succeeded()).isNotEmpty();
  }

  @Test
  void showFindsATextThatHasMoved() {
    rodata("rewrite", in, "-o", out).succeeded();
    String id = rodata("show", out).succeeded().lines().toList().get(1).strip().split(" ")[0];
    Path file = folder.resolve("table.html");

    assertThat(rodata("show", out, "p.App", "--full").succeeded()).contains(Samples.TABLE);
    assertThat(rodata("show", out, "--value", id).succeeded()).isEqualTo(Samples.TABLE + "\n");
    assertThat(rodata("show", out, "--value", id, "-o", file).succeeded()).isEmpty();
    assertThat(file).hasContent(Samples.TABLE);
    assertThat(rodata("show", in).succeeded()).contains("No holder");
  }

  @Test
  void aFailedVerificationExitsWith1() {
    rodata("rewrite", in, "-o", out).succeeded();
    Map<String, byte[]> entries = Jars.read(out);
    entries.keySet().removeIf(name -> name.contains("$Rodata$"));

    Run run = rodata("verify", in, Jars.write(out, entries));

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("$Rodata$");
    assertThat(run.err()).contains("does not match").hasLineCount(1);
  }

  @Test
  void theFlagThatTheSummarySuggestsForcesAMove() throws IOException {
    byte[] original = Files.readAllBytes(Samples.small(in));

    assertThat(rodata("rewrite", in, "--in-place").succeeded())
        .contains(
            "(in place)", "Nothing moved", "6 characters. To force a move, try --threshold 0");
    assertThat(in).hasBinaryContent(original);

    assertThat(rodata("rewrite", in, "--in-place", "--threshold", 0).succeeded())
        .contains("Moved 1 literal");
    assertThat(Jars.read(in).keySet()).anyMatch(name -> name.contains("$Rodata$"));
  }

  @Test
  void everyCommandTakesAClassPathOfFormats() throws IOException {
    Path one = Files.createDirectory(folder.resolve("one"));
    Path two = Files.createDirectory(folder.resolve("two"));
    String formats = "--formats=" + Jdk.path(one, two);

    assertThat(
            List.of(
                rodata("rewrite", in, "-o", out, formats),
                rodata("analyze", in, formats),
                rodata("verify", in, in, formats)))
        .allSatisfy(run -> assertThat(run.err()).contains(one + ", " + two, "no literal format"));
  }

  @Test
  void checkHasAnExitStatusOfItsOwn() {
    Run found = rodata("check", in);

    assertThat(found.exit()).isEqualTo(3);
    assertThat(found.out()).contains("q/Api.java", "63,000");
    assertThat(
            json(rodata("check", in, "--percent=70", "--format=json").out())
                .getAsJsonArray("nearLimits"))
        .hasSize(2);
    rodata("check", in, "--exclude=q.*", "--jit").succeeded();
    rodata("check", in, "--no-strings").succeeded();
    assertThat(rodata("check", in, "--percent=100").exit()).isEqualTo(2);
    assertThat(rodata("check", out).exit()).isEqualTo(1);
    assertThat(rodata("analyze", in, "--recording", in).err()).contains("not a Flight Recorder");
  }

  @Test
  void everyFlagReachesTheEngine() {
    String flags =
        "--format=JSON --threshold=7 --strategy=lazy --storage=resource --constants=all"
            + " --drop-constants --include=p.** --include=q.* --exclude=q.Api --strip-signatures"
            + " --no-arrays --class-path=src/*";

    Run run =
        rodata(Stream.concat(Stream.of("analyze", in), Stream.of(flags.split(" "))).toArray());

    JsonObject options = json(run.succeeded()).getAsJsonObject("options");
    assertThat(options)
        .isEqualTo(
            json(
                """
                {threshold: '7', strategy: lazy, storage: resource, constants: all, dropConstants: true,
                 include: ['p.**', 'q.*'], exclude: ['q.Api'], stripSignatures: true, formats: [],
                 arrays: false, methodLimit: 0, recording: null, classPath: [src]}
                """));
  }

  @Test
  void theRecommendedCommandDoesWhatWasEstimated() throws IOException {
    Samples.worthwhile(in);
    JsonObject analysis = json(rodata("analyze", in, in, "--format", "json").succeeded());
    assertThat(folder.toFile().list()).containsExactly("app.jar");
    assertThat(analysis.getAsJsonArray("inputs")).hasSize(1);
    JsonObject input = analysis.getAsJsonArray("inputs").get(0).getAsJsonObject();
    JsonObject recommendation = input.getAsJsonObject("recommendation");
    List<Object> command = new ArrayList<>();
    recommendation.getAsJsonArray("command").forEach(word -> command.add(word.getAsString()));
    command.addAll(List.of("--report", folder.resolve("report.json")));

    rodata(command.subList(1, command.size()).toArray()).succeeded();

    assertThat(folder.resolve("app-rodata.jar")).exists();
    assertThat(json(Files.readString(folder.resolve("report.json"))).get("estimate"))
        .isEqualTo(recommendation.get("estimate"));
  }

  @Test
  void anAnalysisCountsEvenTheShortestLiterals() {
    assertThat(rodata("analyze", Samples.small(in), "--verbose").succeeded())
        .contains("1 literal in 6 B", "\"Hello.\"", "Memory: no");
  }

  @ParameterizedTest
  @CsvSource({"a.HTML,,<!DOCTYPE html>", "a.json,,{", "a.log,,rodata analysis", "a.html,json,{"})
  void theExtensionPicksTheFormatUnlessOneIsGiven(String name, String format, String start) {
    Path file = folder.resolve(name);

    Run run =
        format == null
            ? rodata("analyze", in, "-o", file)
            : rodata("analyze", in, "-o", file, "--format", format);

    assertThat(run.succeeded()).isEmpty();
    assertThat(file).content().startsWith(start);
  }

  @Test
  void failsIfTheResultCannotBePrinted() {
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();
    StringWriter err = new StringWriter();

    assertThat(Main.run(new String[] {"--version"}, closed, new PrintWriter(err))).isEqualTo(1);
    assertThat(err.toString()).contains("cannot write to standard output");
  }

  @Test
  void anOutputThatEndsInASlashIsAFolder() throws IOException {
    Path jar = Jars.write(folder.resolve("slash.jar"), Javac.compile("class A {}"));

    assertThat(rodata("rewrite", jar, "-o", folder + "/new/").exit()).isZero();
    assertThat(folder.resolve("new/slash.jar")).hasSameBinaryContentAs(jar);
    assertThat(rodata("analyze", jar, "-o", folder + "/page/").err()).contains("names a folder");
  }
}
