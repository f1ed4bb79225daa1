package io.github.rodata.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.ReleasedApi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The jars keep what the last release promised, and carry the licences of what they bundle. */
class ShippingIT extends InWorkspace {
  private static final String NOTICES = "META-INF/third-party/";

  @ParameterizedTest
  @CsvSource({
    "runtime, rodata-runtime, io.github.rodata",
    "emitter, rodata-emitter, io.github.rodata.emitter",
    "plugins/javac, rodata-javac-plugin, io.github.rodata.javac"
  })
  void aLibraryKeepsItsApi(String module, String artifact, String name) throws IOException {
    List<String> api = ReleasedApi.ofPackage(Build.product(module, artifact), name);
    assertThat(ReleasedApi.breaks(Build.LISTINGS.resolve(artifact + ".txt"), api)).isEmpty();
  }

  @Test
  void theCommandKeepsItsFlags() throws IOException {
    List<String> api = ReleasedApi.ofPackage(Build.CLI, "io.github.rodata.cli");
    String help = help("--help");
    flags(help).forEach(flag -> api.add("rodata: " + flag));
    for (String command : matches("(?m)(?<=^  )(?!rodata)[a-z][a-z-]*(?=  )", help)) {
      flags(help(command, "--help")).forEach(flag -> api.add("rodata " + command + ": " + flag));
    }
    assertThat(ReleasedApi.breaks(Build.LISTINGS.resolve("rodata-cli.txt"), api)).isEmpty();
  }

  @Test
  void theListingNoticesWhatBreaksAUserAndNothingElse() throws IOException {
    Path released = workspace.newFolder().resolve("sample.txt");
    Files.write(released, api("public interface A { void a(int x); int N = 1; }"));
    String grown =
        "public interface A extends Cloneable { void a(int x); int N = 1; default void b() {} }";
    assertThat(ReleasedApi.breaks(released, api(grown))).isEmpty();
    assertThat(ReleasedApi.breaks(released, api("public interface A { void a(); int N = 2; }")))
        .containsExactly(
            "lost A: public abstract void a(int);",
            "lost A: public static final int N = 1;",
            "now demands A: public abstract void a();");
  }

  static List<Path> shadedJars() {
    return List.of(Build.CLI, Build.product("plugins/javac", "rodata-javac-plugin"));
  }

  /** A library's notice is named after one of the folders of its package. */
  @ParameterizedTest
  @MethodSource("shadedJars")
  void everyBundledLibraryHasItsNotice(Path jar) {
    Map<String, byte[]> entries = Jars.read(jar);
    List<String> libraries = new ArrayList<>();
    entries.forEach(
        (name, bytes) -> {
          if (name.startsWith(NOTICES) && !name.contains("Apache-2.0")) {
            assertThat(new String(bytes, UTF_8)).as(name).contains("Copyright");
            libraries.add(name.substring(NOTICES.length(), name.length() - ".txt".length()));
          }
        });
    Pattern own = Pattern.compile("io/github/rodata/(?!javac/shaded/(?!emitter/|splitter/)).*");
    assertThat(entries.keySet())
        .filteredOn(name -> name.endsWith(".class") && !own.matcher(name).matches())
        .isNotEmpty()
        .allMatch(name -> List.of(name.split("/")).stream().anyMatch(libraries::contains));
    assertThat(entries).containsKey(NOTICES + "Apache-2.0.txt");
    assertThat(entries.keySet())
        .as("a file that would pass for rodata's own licence")
        .noneMatch(name -> name.matches("(?i)(META-INF/)?(LICEN[CS]E|NOTICE)[^/]*"));
  }

  private List<String> api(String type) throws IOException {
    Path jar = workspace.jar("a.jar", Javac.compile("package p;\n" + type));
    return ReleasedApi.ofPackage(jar, "p").stream().sorted().toList();
  }

  private static String help(String... arguments) {
    List<Object> command = new ArrayList<>(List.of("-jar", Build.CLI));
    command.addAll(List.of(arguments));
    return Jdk.current().java(command.toArray()).succeeded();
  }

  /** Returns the flags that a help page lists. One that takes a value ends in "=". */
  private static List<String> flags(String help) {
    return matches("(?m)(?<=^  )-\\w\\b|(?<=^ {6}|^  -\\w, )--[\\w-]+=?", help);
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(MatchResult::group).toList();
  }
}
