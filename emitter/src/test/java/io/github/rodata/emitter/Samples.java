package io.github.rodata.emitter;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** Seeded texts of the kinds that real jars hold. */
public final class Samples {
  private static final String[] WORDS =
      "select from where order by the of a table column value join left inner group".split(" ");

  private Samples() {}

  /** Words, which compress well and need no escape in Java source. */
  public static String prose(long seed, int length) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder().append(seed);
    while (text.length() < length) {
      text.append(' ').append(WORDS[random.nextInt(WORDS.length)]);
    }
    return text.substring(0, length);
  }

  /** Characters from {@code from} up to {@code to}, with no pattern. */
  public static String noise(long seed, int length, int from, int to) {
    Random random = new Random(seed);
    char[] chars = new char[length];
    for (int i = 0; i < length; i++) {
      chars[i] = (char) random.nextInt(from, to);
    }
    return new String(chars);
  }

  /** A lexer's (count, value) pairs, where the values rise by up to {@code step}. */
  public static String table(long seed, int length, int step) {
    Random random = new Random(seed);
    char[] chars = new char[length];
    char value = 0xD700;
    for (int i = 0; i < length; i++) {
      value += (char) random.nextInt(step + 1);
      chars[i] = i % 2 == 0 ? (char) random.nextInt(3) : value;
    }
    return new String(chars);
  }

  public static Stream<Arguments> strategiesAndStorages() {
    return Arrays.stream(Strategy.values())
        .flatMap(s -> Arrays.stream(Storage.values()).map(storage -> Arguments.of(s, storage)));
  }
}
