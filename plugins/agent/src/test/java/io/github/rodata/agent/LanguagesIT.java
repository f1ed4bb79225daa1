package io.github.rodata.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each compiler fails without the agent. With it, what it writes verifies and runs. */
class LanguagesIT {
  @TempDir Path work;

  @ParameterizedTest
  @CsvSource({
    "KOTLIN, kotlin/Branches.kt",
    "SCALA_2, scala/Cases.scala",
    "GROOVY_4, groovy/Statements.groovy",
    "CLOJURE, clojure/Locals.clj"
  })
  @Tag("A1")
  @Tag("A3")
  void oneShape(Language language, String shape) throws IOException {
    assertRescues(language, List.of(Shape.of(shape)));
  }

  @ParameterizedTest
  @EnumSource
  @Exhaustive
  void everyShape(Language language) throws IOException {
    assertRescues(language, language.shapes());
  }

  @ParameterizedTest
  @EnumSource
  @Exhaustive
  void classesThatFitKeepTheirBytes(Language language) throws IOException {
    List<Path> sources = new ArrayList<>();
    for (Shape shape : language.shapes()) {
      sources.add(shape.writeTo(work.resolve("src"), 20));
    }
    // Clojure numbers its classes by what it has loaded, and Groovy orders them by their hash
    // codes.
    String hashes = "-XX:+UnlockExperimentalVMOptions";
    Path plain = work.resolve("plain");
    language.compile(Jvm.with(hashes, "-XX:hashCode=2"), sources, plain, "").succeeded();
    Path woven = work.resolve("woven");
    Run run = language.compile(Jvm.with(hashes, "-XX:hashCode=2", Jvm.FLAG), sources, woven, "");
    run.succeeded();

    assertThat(Jvm.lines(run)).isEmpty();
    try (Stream<Path> files = Files.walk(plain)) {
      assertThat(files.filter(Files::isRegularFile))
          .hasSizeGreaterThanOrEqualTo(sources.size())
          .allSatisfy(
              file ->
                  assertThat(woven.resolve(plain.relativize(file))).hasSameBinaryContentAs(file));
    }
  }

  private void assertRescues(Language language, List<Shape> shapes) throws IOException {
    List<Path> sources = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (Shape shape : shapes) {
      sources.add(shape.writeTo(work.resolve("src")));
      expected.add(shape.expected());
    }
    // A compiler stops at its first failure. For the others, the agent's line shows that there was
    // one.
    Run plain = language.compile(Jvm.PLAIN, sources.subList(0, 1), work.resolve("plain"), "");
    assertThat(plain.exit()).isNotZero();
    assertThat(plain.out() + plain.err()).matches(language.error());

    Path out = work.resolve("out");
    Run run = language.compile(Jvm.AGENT, sources, out, "");
    run.succeeded();
    List<String> names = shapes.stream().map(Shape::name).toList();
    List<String> lines = Jvm.lines(run);
    assertThat(lines).doesNotHaveDuplicates().allMatch(line -> line.startsWith("rodata: fitted "));
    assertThat(names)
        .allSatisfy(name -> assertThat(lines).anyMatch(line -> line.contains("fitted " + name)));
    assertThat(language.start(out, "", names)).isEqualTo(expected);
  }
}
