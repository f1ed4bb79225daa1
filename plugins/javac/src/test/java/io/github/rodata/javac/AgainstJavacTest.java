package io.github.rodata.javac;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.tree.MethodNode;

/**
 * The plugin's generator and javac's compile the same methods, which must have the same {@link
 * Effects}. Each token is put on a line of its own, so that every choice of a position shows.
 */
@Tag("J16")
@Tag("J18")
class AgainstJavacTest {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)//[^\\n]*+|/\\*.*?\\*/|\"\"\".*?\"\"\"|\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)++'"
              + "|non-sealed|\\.\\.\\.|\\.?\\d(?:[eEpP][-+]|[\\w.])*+|[\\p{javaJavaIdentifierPart}]++"
              + "|(?:[-+*%&|^<>=!:]|/(?![/*]))++|\\S");

  @TempDir Path temp;

  static Stream<Arguments> programs() {
    List<Arguments> programs = new ArrayList<>();
    for (Jdk jdk : Jdk.each()) {
      programs.add(Arguments.of(jdk, "constructs.txt", "--release 17"));
      programs.add(Arguments.of(jdk, "split.txt", "--release 8"));
      if (jdk.feature() >= 21) {
        programs.add(Arguments.of(jdk, "split21.txt", "-g"));
      }
      if (jdk.feature() >= 25) {
        programs.add(Arguments.of(jdk, "split25.txt", "-g"));
      }
    }
    return programs.stream();
  }

  @ParameterizedTest
  @MethodSource("programs")
  void everyConstruct(Jdk jdk, String program, String options) throws IOException {
    Map<String, String> sources = new LinkedHashMap<>();
    SemanticsIT.files(program).forEach(file -> sources.put(file.getKey(), file.getValue()));
    compare(jdk, temp, sources, options);
  }

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  void aRandomProgram(Jdk jdk) {
    compare(jdk, temp, Map.of("Main.java", new RandomProgram(jdk.feature(), true).write(12)), "-g");
  }

  static void compare(Jdk jdk, Path temp, Map<String, String> sources, String options) {
    Project plain = new Project(jdk, temp.resolve("plain"));
    Project ours = new Project(jdk, temp.resolve("ours"));
    sources.forEach(
        (path, text) -> {
          String spread =
              TOKEN
                  .matcher(text)
                  .results()
                  .map(MatchResult::group)
                  .collect(Collectors.joining("\n"));
          plain.verbatim(path, spread);
          ours.verbatim(path, spread);
        });
    String quietly = options + " -nowarn -Xlint:none -Xlint:-options";
    plain.javac((Object[]) quietly.split(" ")).succeeded();
    ours.compile((Object[]) (quietly + " -XDrodata.generateAll").split(" "));

    List<String> differences = new ArrayList<>();
    for (String path : plain.classes().keySet()) {
      List<MethodNode> generated = ours.read(path).methods;
      int index = 0;
      for (MethodNode method : plain.read(path).methods) {
        Set<String> expected = Effects.of(method);
        Set<String> actual = Effects.of(generated.get(index++));
        if (actual.stream().anyMatch(effect -> effect.contains("$Rodata$"))) {
          continue; // A long array has become data.
        }
        String name = path + " " + method.name;
        expected.stream()
            .filter(each -> !actual.contains(each))
            .forEach(each -> differences.add(name + " lacks " + each));
        actual.stream()
            .filter(each -> !expected.contains(each))
            .forEach(each -> differences.add(name + " adds " + each));
      }
    }
    assertThat(differences).isEmpty();
    assertThat(ours.classes().entrySet())
        .as("classes that the plugin generated")
        .anyMatch(file -> !Arrays.equals(file.getValue(), plain.classes().get(file.getKey())));
  }
}
