package io.github.rodata.emitter.internal.model;

import static java.util.stream.Collectors.joining;

import io.github.rodata.emitter.SettingSyntax;
import java.util.List;

/** An option with a value, which a message spells as its reader would write it. */
public record Setting(Option option, String value) {
  /** The options that messages name. */
  public enum Option {
    THRESHOLD("--threshold", "threshold"),
    STRATEGY("--strategy", "strategy"),
    STORAGE("--storage", "storage"),
    CONSTANTS("--constants", "constants"),
    DROP_CONSTANTS("--drop-constants", "dropConstants"),
    ARRAYS("--no-arrays", "arrays"),
    // A build's methodLimit is that of the javac plugin.
    METHOD_LIMIT("--method-limit", "splitMethodsOver"),
    RECORDING("--recording", "recording"),
    INCLUDE("--include", "include"),
    EXCLUDE("--exclude", "exclude"),
    FORMATS("--formats", "formats"),
    CLASS_PATH("--class-path", "classPath"),
    STRIP_SIGNATURES("--strip-signatures", "stripSignatures"),
    REPORT("--report", "report");

    private final String flag;
    private final String inABuild;

    Option(String flag, String inABuild) {
      this.flag = flag;
      this.inABuild = inABuild;
    }

    public Setting to(Object value) {
      return new Setting(this, value.toString());
    }

    /** Spells the option without a value. */
    public String spell(SettingSyntax syntax) {
      return switch (syntax) {
        case COMMAND_LINE -> flag;
        case GRADLE -> inABuild;
        case MAVEN -> "<" + inABuild + ">";
      };
    }
  }

  public static String spell(List<Setting> settings, SettingSyntax syntax) {
    return settings.stream()
        .map(setting -> setting.spell(syntax))
        .collect(joining(syntax == SettingSyntax.GRADLE ? "; " : " "));
  }

  public String spell(SettingSyntax syntax) {
    return switch (syntax) {
      case COMMAND_LINE -> ShellWords.line(arguments());
      case GRADLE -> inGradle();
      case MAVEN ->
          option.spell(syntax)
              + value.replace("&", "&amp;").replace("<", "&lt;")
              + ("</" + option.inABuild + ">");
    };
  }

  /** Returns it as arguments of the command, where a switch stands for its one other value. */
  public List<String> arguments() {
    return switch (option) {
      case DROP_CONSTANTS, ARRAYS, STRIP_SIGNATURES -> List.of(option.flag);
      default -> List.of(option.flag, value);
    };
  }

  /** Valid in both the Groovy and the Kotlin DSL. */
  private String inGradle() {
    String name = option.inABuild;
    String quoted = '"' + value.replaceAll("[\\\\\"$]", "\\\\$0") + '"';
    return switch (option) {
      case INCLUDE, EXCLUDE -> name + "(" + quoted + ")";
      case FORMATS -> name + ".from(" + quoted + ")";
      case RECORDING, REPORT -> name + " = file(" + quoted + ")";
      default -> name + " = " + (value.matches("\\d+|N|true|false") ? value : quoted);
    };
  }
}
