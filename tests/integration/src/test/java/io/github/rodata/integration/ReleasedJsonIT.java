package io.github.rodata.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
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
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The command's JSON keeps every member of the last release, with its type. */
class ReleasedJsonIT extends InWorkspace {
  private final Set<String> members = new TreeSet<>();

  @Test
  void everyMemberKeepsItsPlaceAndType() throws IOException {
    Path folder = workspace.newFolder();
    Path jar = Jars.write(folder.resolve("a.jar"), classesThatFillEveryList());
    Files.copy(jar, folder.resolve("summed.jar"));
    Files.writeString(folder.resolve("summed.jar.sha256"), "0");
    Path output = workspace.newFolder().resolve("out");
    Path report = workspace.newFolder().resolve("report.json");

    add("analyze", run("analyze", "--format=json", "--include=**", "--exclude=none.**", folder));
    run("rewrite", "--report", report, "--threshold=100", "-o", output, folder);
    add("rewrite", Files.readString(report));
    add(
        "measure",
        run("measure", "--format=json", "--rounds=6", "--main=p.A", jar, output.resolve("a.jar")));

    assertThat(ReleasedApi.breaks(Build.LISTINGS.resolve("rodata-json.txt"), members)).isEmpty();
  }

  /** Has text that moves, text that is shared, an array, and constants that only a flag moves. */
  private static Map<String, byte[]> classesThatFillEveryList() {
    String numbers =
        new Random(1).ints(3000, 0, 99).mapToObj(String::valueOf).collect(Collectors.joining(","));
    return Javac.compile(
        Sample.source("p", "A", "a"),
        Sample.source("p", "B", "b"),
        "package p;\npublic class Table { static int[] numbers = {" + numbers + "}; }",
        "package p;\npublic class Texts {"
            + fields(40, "static char[] t%d = \"%s\".toCharArray();")
            + "}",
        "package p;\npublic class Api {"
            + fields(99, "public static final String C%d = \"c%s\";")
            + "}");
  }

  private static String fields(int count, String format) {
    return IntStream.range(0, count)
        .mapToObj(i -> format.formatted(i, i + Sample.SHARED.repeat(10)))
        .collect(Collectors.joining());
  }

  private static String run(Object... arguments) {
    List<Object> words = new ArrayList<>(List.of("-jar", Build.CLI));
    words.addAll(List.of(arguments));
    return Jdk.current().java(words.toArray()).succeeded();
  }

  private void add(String command, String json) {
    add(command + ": ", JsonParser.parseString(json));
  }

  private void add(String path, JsonElement element) {
    if (element instanceof JsonPrimitive value) {
      members.add(path + (value.isNumber() ? " number" : value.isString() ? " text" : " flag"));
    } else if (element.isJsonArray()) {
      members.add(path + " array");
      element.getAsJsonArray().forEach(item -> add(path + "[]", item));
    } else if (element.isJsonObject()) {
      element.getAsJsonObject().asMap().forEach((name, value) -> add(path + "." + name, value));
    }
  }
}
