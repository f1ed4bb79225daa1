package io.github.rodata.emitter.internal.report;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.internal.rewrite.survey.Input;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns the flags in rodata's own sentences into the settings of a build. Messages are thus written
 * once, for the command line. The text of a literal must not pass through here.
 */
public final class BuildSettings {
  /** The flags that take no value, each with the setting and the value that it stands for. */
  private static final Map<String, Map.Entry<String, String>> SWITCHES =
      Map.of(
          "drop-constants", Map.entry("dropConstants", "true"),
          "strip-signatures", Map.entry("stripSignatures", "true"),
          "no-arrays", Map.entry("arrays", "false"));

  /** A word as {@link Flags#line} writes it, without the punctuation that follows in a sentence. */
  private static final String WORD = "'(?:'\\\\''|[^'])*+'|[^\\s']*[^\\s'.,)]";

  /** A switch (group 1), or a flag (2) with its value (3) where the sentence gives one. */
  private static final Pattern FLAG =
      Pattern.compile(
          ("(?<![^\\s(])--(?:(" + String.join("|", SWITCHES.keySet()) + ")(?![\\w-])")
              + "|(threshold|strategy|storage|constants|include|exclude|formats|report|recording|method-limit)"
              + ("(?: (?!--)(" + WORD + ")|(?=[.,)]|$)))"));

  private BuildSettings() {}

  /** Returns a sentence with its flags spelled as the reader of a report on an input sets them. */
  public static String respell(Input input, String sentence) {
    return respell(sentence, input.chosen().options().settingSyntax());
  }

  public static String respell(String sentence, SettingSyntax syntax) {
    if (syntax == SettingSyntax.COMMAND_LINE) {
      return sentence;
    }
    StringBuilder text = new StringBuilder();
    int end = 0;
    for (Matcher flag = FLAG.matcher(sentence); flag.find(); end = flag.end()) {
      String between = sentence.substring(end, flag.start());
      boolean nextStatement = syntax == SettingSyntax.GRADLE && end > 0 && between.equals(" ");
      text.append(nextStatement ? "; " : between);
      Map.Entry<String, String> implied =
          flag.group(1) == null ? null : SWITCHES.get(flag.group(1));
      if (implied != null) {
        text.append(setting(implied.getKey(), implied.getValue(), syntax));
      } else if (flag.group(3) != null) {
        text.append(setting(nameOf(flag.group(2)), unquoted(flag.group(3)), syntax));
      } else {
        String name = nameOf(flag.group(2));
        text.append(syntax == SettingSyntax.MAVEN ? "<" + name + ">" : name);
      }
    }
    return text.append(sentence, end, sentence.length()).toString();
  }

  /** Returns {@code failure}, or one like it whose message names the settings of a build. */
  public static RodataException respell(RodataException failure, SettingSyntax syntax) {
    String message = String.valueOf(failure.getMessage());
    String respelled = respell(message, syntax);
    return respelled.equals(message) ? failure : new RodataException(respelled, failure.getCause());
  }

  /** A build's {@code methodLimit} is that of the javac plugin. */
  private static String nameOf(String flag) {
    return flag.equals("method-limit") ? "splitMethodsOver" : flag;
  }

  private static String unquoted(String word) {
    return word.startsWith("'") ? word.substring(1, word.length() - 1).replace("'\\''", "'") : word;
  }

  private static String setting(String name, String value, SettingSyntax syntax) {
    if (syntax == SettingSyntax.MAVEN) {
      String escaped = value.replace("&", "&amp;").replace("<", "&lt;");
      return "<" + name + ">" + escaped + "</" + name + ">";
    }
    // Valid in both the Groovy and the Kotlin DSL.
    String quoted = '"' + value.replaceAll("[\\\\\"$]", "\\\\$0") + '"';
    return switch (name) {
      case "include", "exclude" -> name + "(" + quoted + ")";
      case "formats" -> "formats.from(" + quoted + ")";
      case "report" -> "report = file(" + quoted + ")";
      // An option of the task, on the command line.
      case "recording" -> "--recording " + value;
      default -> name + " = " + (value.matches("\\d+|N|true|false") ? value : quoted);
    };
  }
}
