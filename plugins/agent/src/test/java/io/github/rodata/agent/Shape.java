package io.github.rodata.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A source with a class of its file's name. In it, {@code <<N text>>} stands for N copies of the
 * text, each with its number for {@code #}. Its method {@code start} takes N steps.
 */
record Shape(Path template) {
  private static final Pattern REPEAT = Pattern.compile("(?s)<<(\\d+) (.*?)>>");

  static Shape of(String path) {
    return new Shape(Path.of("src/test/resources/shapes", path));
  }

  String name() {
    return template.getFileName().toString().replaceAll("\\..*", "");
  }

  /** Returns what {@code Steps} prints for it. */
  String expected() throws IOException {
    return name() + " " + REPEAT.matcher(text()).results().findFirst().orElseThrow().group(1);
  }

  Path writeTo(Path folder) throws IOException {
    return writeTo(folder, Integer.MAX_VALUE);
  }

  Path writeTo(Path folder, int mostCopies) throws IOException {
    String source =
        REPEAT
            .matcher(text())
            .replaceAll(
                repeat ->
                    Matcher.quoteReplacement(
                        IntStream.range(0, Math.min(Integer.parseInt(repeat.group(1)), mostCopies))
                            .mapToObj(i -> repeat.group(2).replace("#", Integer.toString(i)))
                            .collect(Collectors.joining())));
    return Files.writeString(
        Files.createDirectories(folder).resolve(template.getFileName()), source);
  }

  private String text() throws IOException {
    return Files.readString(template);
  }
}
