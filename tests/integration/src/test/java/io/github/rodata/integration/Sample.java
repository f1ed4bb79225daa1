package io.github.rodata.integration;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Run;
import java.util.List;

/** A class that holds a long text in each way that can move, and prints what it finds there. */
final class Sample {
  static final String PHRASE = "the quick brown fox ";
  static final String SHARED = PHRASE.repeat(300);

  private Sample() {}

  /** Returns the source. All samples share one literal; {@code word} makes the others distinct. */
  static String source(String packageName, String className, String word) {
    return """
        package %s;
        public class %s {
          private static final String CONSTANT = "%s";
          private static final int ONCE = "%s".hashCode();

          public static String shared() { return "%s"; }

          public static void main(String[] args) {
            java.util.function.IntFunction<String> recipe = i -> "%s" + i;
            System.out.println(
                CONSTANT.hashCode() + " " + ONCE + " " + shared().hashCode() + " "
                    + recipe.apply(7).hashCode() + " "
                    + (shared() == new String(shared().toCharArray()).intern()));
          }
        }
        """
        .formatted(packageName, className, text(word, 1), text(word, 2), SHARED, text(word, 3));
  }

  /** Returns the line that the sample's {@code main} prints. */
  static String output(String word) {
    return "%s %s %s %s true"
        .formatted(
            text(word, 1).hashCode(),
            text(word, 2).hashCode(),
            SHARED.hashCode(),
            (text(word, 3) + 7).hashCode());
  }

  /** Checks that a process printed the line of each word's sample, and nothing else. */
  static void assertPrinted(Run run, String... words) {
    assertThat(run.succeeded().lines())
        .containsExactlyElementsOf(List.of(words).stream().map(Sample::output).toList());
  }

  static void assertTextLeft(byte[] classFile) {
    assertThat(new String(classFile, ISO_8859_1).contains(PHRASE)).as("text in class").isFalse();
  }

  private static String text(String word, int number) {
    return word + number + SHARED;
  }
}
