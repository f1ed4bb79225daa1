package io.github.rodata.measure;

import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.RodataException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The options that {@code java} would get from all its sources, as one list. Asking a JVM for them
 * would act on them, and one such as {@code -XX:ArchiveClassesAtExit} overwrites the user's file.
 *
 * @param options in the order in which they take effect
 * @param classPath what a {@code -cp} among them gave
 */
public record JvmOptions(List<String> options, Optional<String> classPath) {
  private static final String FIRST = "JAVA_TOOL_OPTIONS";
  private static final String LAUNCHER = "JDK_JAVA_OPTIONS";
  private static final String LAST = "_JAVA_OPTIONS";

  /** The variables that a measured JVM must not read a second time. */
  static final List<String> VARIABLES = List.of(FIRST, LAUNCHER, LAST);

  private static final Pattern OPTIONS_FILE = Pattern.compile("-XX:(VMOptionsFile|Flags)=(.+)");

  /** Joins the options on the command line with those of the environment and of named files. */
  public static JvmOptions gather(List<String> given, Map<String, String> environment) {
    List<String> words = split(environment.getOrDefault(FIRST, ""), false);
    List<String> launcher = split(environment.getOrDefault(LAUNCHER, ""), false);
    launcher.addAll(given);
    for (String word : launcher) {
      words.addAll(word.startsWith("@") ? split(read(word.substring(1)), true) : List.of(word));
    }
    words.addAll(split(environment.getOrDefault(LAST, ""), false));

    List<String> options = new ArrayList<>();
    String classPath = null;
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      Matcher file = OPTIONS_FILE.matcher(word);
      if (word.matches("-cp|-classpath|--class-path") && rest.hasNext()) {
        classPath = rest.next();
      } else if (word.matches("(?s)(--class-path|-Djava\\.class\\.path)=.*")) {
        classPath = word.substring(word.indexOf('=') + 1);
      } else if (word.matches("(?s)-jar|-m|--module(=.*)?")) {
        throw new RodataException(
            "the JVM's options have "
                + Printable.escape(word)
                + ", but measure starts the program itself: name it as ORIGINAL, with --main");
      } else if (!file.matches()) {
        options.add(word);
      } else if (file.group(1).equals("Flags")) {
        // Every other source overrides a flags file.
        options.addAll(0, split(read(file.group(2)), true).stream().map("-XX:"::concat).toList());
      } else {
        options.addAll(split(read(file.group(2)), false));
      }
    }
    return new JvmOptions(options, Optional.ofNullable(classPath));
  }

  private static String read(String file) {
    try {
      return new String(Files.readAllBytes(Path.of(file)), Charset.defaultCharset());
    } catch (IOException | InvalidPathException e) {
      throw new RodataException(Printable.escape(file) + ": cannot read this file of options", e);
    }
  }

  /** Splits at white space outside quotes. Only an argument file has comments and escapes. */
  private static List<String> split(String text, boolean isArgumentFile) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    char quote = 0;
    int at = 0;
    while (at < text.length()) {
      char next = text.charAt(at++);
      if (quote != 0 && isArgumentFile && next == '\\' && at < text.length()) {
        at = unescape(text, at, word);
      } else if (quote != 0 && next == quote) {
        quote = 0;
      } else if (quote != 0) {
        word.append(next);
      } else if (next == '"' || next == '\'') {
        quote = next;
      } else if (next == '#' && isArgumentFile) {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else if (Character.isWhitespace(next)) {
        words.add(word.toString());
        word.setLength(0);
      } else {
        word.append(next);
      }
    }
    words.add(word.toString());
    words.removeIf(String::isEmpty);
    return words;
  }

  /** Appends what follows a backslash, and returns where the text goes on. */
  private static int unescape(String text, int at, StringBuilder word) {
    char escaped = text.charAt(at);
    if (escaped == '\n' || escaped == '\r') {
      return text.length() - text.substring(at).stripLeading().length();
    }
    int control = "nrtf".indexOf(escaped);
    word.append(control < 0 ? escaped : "\n\r\t\f".charAt(control));
    return at + 1;
  }
}
