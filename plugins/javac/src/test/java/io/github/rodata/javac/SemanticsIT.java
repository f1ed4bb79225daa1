package io.github.rodata.javac;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The oracle is javac itself. A program is compiled twice: by plain javac with its placeholders
 * left as short strings, and by the plugin with them expanded. Both must print the same.
 */
class SemanticsIT {
  @TempDir Path temp;

  static Stream<Arguments> programs() {
    List<Arguments> programs = new ArrayList<>();
    for (Jdk jdk : Jdk.each()) {
      programs.add(Arguments.of(jdk, "classic.txt", "-g"));
      programs.add(Arguments.of(jdk, "classic.txt", "--release 8 -Xlint:-options"));
      programs.add(Arguments.of(jdk, "java17.txt", "-g:none"));
      if (jdk.feature() >= 25) {
        programs.add(Arguments.of(jdk, "java25.txt", "-g"));
      }
    }
    return programs.stream();
  }

  @ParameterizedTest
  @MethodSource("programs")
  @Tag("J1")
  @Tag("J3")
  @Tag("J4")
  @Tag("J5")
  @Tag("J6")
  @Tag("J9")
  void oversizedConstantsBehaveAsShortOnes(Jdk jdk, String program, String options)
      throws IOException {
    Object[] arguments = options.split(" ");
    Project twin = new Project(jdk, temp.resolve("twin"));
    Project big = new Project(jdk, temp.resolve("big"));
    for (Map.Entry<String, String> file : files(program)) {
      twin.verbatim(file.getKey(), file.getValue());
      big.source(file.getKey(), file.getValue());
    }
    twin.javac(arguments).succeeded();
    big.compile(arguments);

    String expected = Project.abbreviate(Project.expand(twin.run("app.Main")));
    assertThat(expected).contains("*70000}");
    assertThat(big.run("app.Main")).isEqualTo(expected);
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J2")
  void orderAndCompilePolicyChangeNothing(Jdk jdk) throws IOException {
    List<Map.Entry<String, String>> files = files("classic.txt");
    Project first = new Project(jdk, temp.resolve("first"));
    files.forEach(file -> first.source(file.getKey(), file.getValue()));
    Map<String, byte[]> expected = first.compile().classes();

    Collections.reverse(files);
    for (String policy : List.of("bytodo", "byfile", "simple")) {
      Project reversed = new Project(jdk, temp.resolve(policy));
      files.forEach(file -> reversed.source(file.getKey(), file.getValue()));
      assertSameFiles(reversed.compile("-XDcompilePolicy=" + policy).classes(), expected);
    }

    Project implicit = new Project(jdk, temp.resolve("implicit"));
    implicit.compile("-sourcepath", first.sources(), first.sources().resolve("app/Main.java"));
    assertSameFiles(implicit.classes(), expected);
  }

  @ParameterizedTest
  @MethodSource("programs")
  @Tag("J8")
  void nothingOversizedGivesTheSameBytes(Jdk jdk, String program, String options)
      throws IOException {
    Project plain = new Project(jdk, temp.resolve("plain"));
    Project plugged = new Project(jdk, temp.resolve("plugged"));
    for (Map.Entry<String, String> file : files(program)) {
      plain.verbatim(file.getKey(), file.getValue());
      plugged.verbatim(file.getKey(), file.getValue());
    }
    Object[] arguments = options.split(" ");
    plain.javac(arguments).succeeded();
    assertSameFiles(plugged.compile(arguments).classes(), plain.classes());
  }

  static void assertSameFiles(Map<String, byte[]> actual, Map<String, byte[]> expected) {
    assertThat(actual.keySet()).isNotEmpty().isEqualTo(expected.keySet());
    assertThat(actual.keySet())
        .filteredOn(path -> !Arrays.equals(actual.get(path), expected.get(path)))
        .isEmpty();
  }

  static List<Map.Entry<String, String>> files(String program) throws IOException {
    try (InputStream in = SemanticsIT.class.getResourceAsStream(program)) {
      List<Map.Entry<String, String>> files = new ArrayList<>();
      for (String file : new String(in.readAllBytes(), UTF_8).substring(4).split("(?m)^--- ")) {
        String[] pathAndText = file.split("\\R", 2);
        files.add(Map.entry(pathAndText[0], pathAndText[1]));
      }
      return files;
    }
  }
}
