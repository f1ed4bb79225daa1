package io.github.rodata.emitter.internal.report;

import io.github.rodata.emitter.Constants;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.Storage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Spells options as the command line does. {@link BuildSettings} respells them. */
public final class Flags {
  private static final String PLAIN_PUNCTUATION = "_-./:=@%+,";

  private Flags() {}

  /** Returns the arguments that turn {@code base} into {@code options}. */
  public static List<String> between(Options base, Options options) {
    List<String> words = new ArrayList<>();
    addChanged(words, "--threshold", base.threshold(), options.threshold());
    addChanged(words, "--strategy", base.strategy(), options.strategy());
    addChanged(words, "--storage", base.storage(), options.storage());
    addChanged(words, "--constants", base.constants(), options.constants());
    if (options.dropConstants() && !base.dropConstants()) {
      words.add("--drop-constants");
    }
    if (!options.arrays() && base.arrays()) {
      words.add("--no-arrays");
    }
    addChanged(words, "--method-limit", base.methodLimit(), options.methodLimit());
    addEach(
        words,
        "--recording",
        base.recording().stream().toList(),
        options.recording().stream().toList());
    addEach(words, "--include", base.include(), options.include());
    addEach(words, "--exclude", base.exclude(), options.exclude());
    addEach(words, "--formats", base.formats(), options.formats());
    if (options.stripSignatures() && !base.stripSignatures()) {
      words.add("--strip-signatures");
    }
    return words;
  }

  private static void addChanged(List<String> words, String flag, Object base, Object value) {
    if (!value.equals(base)) {
      words.add(flag);
      words.add(value.toString());
    }
  }

  private static void addEach(List<String> words, String flag, List<?> base, List<?> values) {
    for (Object value : values) {
      if (!base.contains(value)) {
        words.add(flag);
        words.add(value.toString());
      }
    }
  }

  /** Returns what is given up by the flags that turn {@code base} into {@code options}. */
  public static List<String> costs(Options base, Options options) {
    List<String> costs = new ArrayList<>();
    if (options.storage() == Storage.RESOURCE && base.storage() != Storage.RESOURCE) {
      costs.add("the jar's resources must ship with its classes");
    }
    if (options.constants() == Constants.ALL && base.constants() != Constants.ALL) {
      costs.add("new code cannot use the moved constants in annotations or case labels");
    }
    if (options.dropConstants() && !base.dropConstants()) {
      costs.add("reflection no longer finds the dropped private fields");
    }
    return costs;
  }

  /** Returns a path as an argument that is not taken for an option. */
  static String argument(Path path) {
    String text = path.toString();
    return text.isEmpty() || text.startsWith("-") ? "./" + text : text;
  }

  /** Joins arguments into a line that a POSIX shell splits into the same arguments. */
  public static String line(List<String> words) {
    StringJoiner line = new StringJoiner(" ");
    for (String word : words) {
      line.add(isPlain(word) ? word : "'" + word.replace("'", "'\\''") + "'");
    }
    return Printable.escape(line.toString());
  }

  private static boolean isPlain(String word) {
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if (!Character.isLetterOrDigit(c) && PLAIN_PUNCTUATION.indexOf(c) < 0) {
        return false;
      }
    }
    return !word.isEmpty();
  }
}
