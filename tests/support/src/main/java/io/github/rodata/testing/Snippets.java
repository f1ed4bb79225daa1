package io.github.rodata.testing;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compares the code in the docs with the projects that the tests build. */
public final class Snippets {
  private Snippets() {}

  /** Returns a page's fenced blocks in one language, without their indentation. */
  public static List<String> of(Path page, String language) throws IOException {
    return Pattern.compile("(?ms)^```" + language + "$(.*?)^```$")
        .matcher(Files.readString(page))
        .results()
        .map(block -> unindented(block.group(1)))
        .toList();
  }

  /** Returns the text of all files with a suffix under some folders, without its indentation. */
  public static String sources(String suffix, Path... folders) throws IOException {
    List<String> texts = new ArrayList<>();
    for (Path folder : folders) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.filter(path -> path.toString().endsWith(suffix)).toList()) {
          if (Files.isRegularFile(file)) {
            texts.add(unindented(Files.readString(file)));
          }
        }
      }
    }
    return String.join("\n", texts);
  }

  private static String unindented(String text) {
    return text.strip().lines().map(String::strip).collect(joining("\n"));
  }
}
