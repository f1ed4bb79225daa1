package io.github.rodata.bench.input;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded texts. */
public enum Text {
  /** ASCII sentences whose words follow Zipf's law. Long ones deflate about as English does. */
  PROSE {
    @Override
    void append(StringBuilder text, Random random) {
      text.append(WORDS.get(zipf(random, WORDS.size())));
      text.append(random.nextInt(12) == 0 ? ". " : " ");
    }
  },
  /** Random 7-bit characters: a class file holds them as densely as anything can. */
  RANDOM {
    @Override
    void append(StringBuilder text, Random random) {
      text.append((char) (1 + random.nextInt(127)));
    }
  };

  private static final List<String> WORDS = vocabulary();

  /** Appends at least one character. */
  abstract void append(StringBuilder text, Random random);

  /** Returns {@code count} different texts, the same at every call. */
  public List<String> generate(int count, int length) {
    Random random = new Random(length);
    return Stream.generate(() -> next(random, length)).distinct().limit(count).toList();
  }

  private String next(Random random, int length) {
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      append(text, random);
    }
    return text.substring(0, length);
  }

  private static int zipf(Random random, int ranks) {
    return (int) Math.pow(ranks + 1, random.nextDouble()) - 1;
  }

  /** Invents words, of which the frequent ones are short. */
  private static List<String> vocabulary() {
    String[] onsets = "t s r n l d c m p th b f g w st pr h v ch tr".split(" ", -1);
    String[] rhymes = "e a i o er in on at en es or al ed ing ou is ion ent u y".split(" ", -1);
    Random random = new Random(1);
    String[] words = new String[6000];
    for (int rank = 0; rank < words.length; rank++) {
      StringBuilder word = new StringBuilder();
      for (int syllables = rank < 40 ? 1 : 2 + random.nextInt(2); syllables > 0; syllables--) {
        word.append(onsets[random.nextInt(onsets.length)]);
        word.append(rhymes[random.nextInt(rhymes.length)]);
      }
      words[rank] = word.toString();
    }
    return List.of(words);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
