package io.github.rodata.emitter;

import java.util.Locale;
import java.util.StringJoiner;

/** The spelling of enum options that every front end shares: the constant's name in lower case. */
final class Names {
  private Names() {}

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static <E extends Enum<E>> E parse(String option, E[] constants, String text) {
    StringJoiner choices = new StringJoiner(", ");
    for (E constant : constants) {
      if (constant.name().equalsIgnoreCase(text.strip())) {
        return constant;
      }
      choices.add(of(constant));
    }
    throw new IllegalArgumentException(
        "unknown " + option + " '" + text + "': use one of " + choices);
  }
}
