package io.github.rodata.javac;

import static io.github.rodata.javac.Project.input;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real libraries, compiled from their sources with every method split, under their own tests. */
class LibrariesIT {
  private static final Pattern PASSED = Pattern.compile("(\\d+) tests successful");
  private static final Pattern FAILED =
      Pattern.compile("(?m)^    (?:Method|Class)Source \\[(.*)]$");

  @TempDir Path temp;

  private Project library(Jdk jdk, String name, String folder) {
    Project project = new Project(jdk, temp.resolve(folder));
    Jars.unpack(project.sources(), Jars.read(input("commons-" + name + "-sources.jar")));
    return project.allSources();
  }

  @ParameterizedTest
  @MethodSource(Project.SLOW_TEST_JDKS)
  @Tag("J16")
  @Tag("J21")
  void commonsCodecPassesItsTests(Jdk jdk) {
    String quick = ".*\\.((language|net)\\.\\w+|Hex|Base32|BinaryCodec|Blake3)Test";
    List<String> jars = List.of("commons-lang3.jar", "commons-io.jar");
    assertSameVerdicts(jdk, "codec", jars, Exhaustive.ON ? ".*Test" : quick, 500);
  }

  /** The classes are taken a few letters at a time, so that no case takes many minutes. */
  @ParameterizedTest
  @ValueSource(strings = {"A-C", "D-E", "F", "G-R", "S-Z"})
  @Tag("J16")
  @Tag("J21")
  @Exhaustive
  void commonsLangPassesItsTests(String initials) {
    List<String> jars =
        List.of(
            "junit-pioneer.jar",
            "easymock.jar",
            "objenesis.jar",
            "byte-buddy.jar",
            "asm.jar",
            "commons-text.jar");
    assertSameVerdicts(Jdk.current(), "lang3", jars, ".*\\.[" + initials + "]\\w*Test", 200);
  }

  @ParameterizedTest
  @MethodSource(Project.SLOW_TEST_JDKS)
  @Tag("J8")
  @Tag("J21")
  void commonsLangIsUntouchedOrVerifies(Jdk jdk) throws Exception {
    Object[] options = {"-nowarn", "-g", "--release", "17"};
    Project plain = library(jdk, "lang3", "plain");
    plain.javac(options).succeeded();
    SemanticsIT.assertSameFiles(
        library(jdk, "lang3", "plugged").compile(options).classes(), plain.classes());

    Project split = library(jdk, "lang3", "split").methodLimit(64).compile(options);
    assertThat(split.splitMethods()).isGreaterThan(300);
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {split.out().toUri().toURL()}, null)) {
      for (String path : split.classes().keySet()) {
        Class.forName(path.replace(".class", "").replace('/', '.'), true, loader);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Project.SLOW_TEST_JDKS)
  @Tag("J18")
  void commonsLangGetsTheCodeThatJavacGivesIt(Jdk jdk) {
    Map<String, String> sources = new TreeMap<>();
    Jars.read(input("commons-lang3-sources.jar"))
        .forEach((path, bytes) -> sources.put(path, new String(bytes, UTF_8)));
    sources.keySet().removeIf(path -> !path.endsWith(".java"));
    AgainstJavacTest.compare(jdk, temp, sources, "-g");
  }

  /** Some tests need files that the jars lack. No test may fail that passes without the plugin. */
  private void assertSameVerdicts(
      Jdk jdk, String name, List<String> jars, String classes, int least) {
    Project split = library(jdk, name, "split").methodLimit(64).compile("-nowarn", "-g");
    assertThat(split.splitMethods()).isGreaterThan(100);
    assertNoNewFailure(jdk, split, name, jars, classes, least);
    if (Exhaustive.ON) {
      Project rewritten = library(jdk, name, "rewritten");
      rewritten.javac("-nowarn", "-g").succeeded();
      Options options = Options.builder().methodLimit(64).build();
      assertThat(Rodata.rewrite(rewritten.out(), rewritten.out(), options).splitMethods())
          .isGreaterThan(100);
      assertNoNewFailure(jdk, rewritten, name, jars, classes, least);
    }
  }

  private void assertNoNewFailure(
      Jdk jdk, Project split, String name, List<String> jars, String classes, int least) {
    Verdicts verdicts = runTests(jdk, split, name, jars, classes);
    System.out.printf("%s on %s: %s%n", name, jdk, verdicts);
    assertThat(verdicts.passed()).isGreaterThan(least);

    if (!verdicts.failed().isEmpty()) {
      Project plain = library(jdk, name, "plain-" + split.out().getParent().getFileName());
      plain.javac("-nowarn", "-g").succeeded();
      String failing =
          verdicts.failed().stream()
              .map(test -> Pattern.quote(test.split("'")[1]))
              .distinct()
              .collect(Collectors.joining("|"));
      assertThat(verdicts.failed()).isSubsetOf(runTests(jdk, plain, name, jars, failing).failed());
    }
  }

  private record Verdicts(int passed, Set<String> failed) {}

  private Verdicts runTests(
      Jdk jdk, Project library, String name, List<String> jars, String classes) {
    // The tests read their resources as files, from the places that they have in their project.
    Path home = library.out().getParent();
    var entries = Jars.read(input("commons-" + name + "-tests.jar"));
    Path tests = Jars.unpack(home.resolve("src/test/resources"), entries);
    List<Object> path = new ArrayList<>(List.of(library.out(), library.sources(), tests));
    Stream.concat(Stream.of("junit-platform-console-standalone.jar"), jars.stream())
        .forEach(jar -> path.add(input(jar)));
    List<Object> command = new ArrayList<>(List.of(jdk.home().resolve("bin/java"), "-Xmx2g"));
    for (String opened : List.of("lang", "lang.reflect", "util", "time", "time.chrono")) {
      command.add("--add-opens=java.base/java." + opened + "=ALL-UNNAMED");
    }
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-Dfile.encoding=UTF-8",
            "-cp",
            Jdk.path(path.toArray()),
            "org.junit.platform.console.ConsoleLauncher",
            "execute",
            "--scan-class-path",
            tests,
            "--include-classname",
            classes,
            "--details=summary",
            "--disable-ansi-colors"));
    Run run =
        Run.of(
            new ProcessBuilder(command.stream().map(Object::toString).toList())
                .directory(home.toFile()));

    Matcher passed = PASSED.matcher(run.out());
    assertThat(passed.find()).as(run.err()).isTrue();
    Set<String> failed = new TreeSet<>();
    FAILED.matcher(run.out()).results().forEach(failure -> failed.add(failure.group(1)));
    assertThat(failed.isEmpty()).isEqualTo(run.exit() == 0);
    return new Verdicts(Integer.parseInt(passed.group(1)), failed);
  }
}
