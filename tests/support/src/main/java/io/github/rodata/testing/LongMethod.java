package io.github.rodata.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A class with a method of 12,000 bytes, which javac takes and HotSpot would not compile. */
public final class LongMethod {
  private static final int STEPS = 1_500;

  private LongMethod() {}

  /** Writes {@code LongMethod.java} into a source root. */
  public static void write(Path sources) throws IOException {
    String source =
        """
        public class LongMethod {
          public static void main(String[] args) {
            int x = args.length;
            %s
            System.out.print(x + " " + (LongMethod.class.getDeclaredMethods().length > 1));
          }
        }
        """;
    String steps = "x = x * 31 + 7;\n".repeat(STEPS);
    Files.writeString(sources.resolve("LongMethod.java"), source.formatted(steps));
  }

  /** Runs the class, and returns whether its method was split. Fails if its result is wrong. */
  public static boolean isSplit(Path classPath) {
    int x = 0;
    for (int i = 0; i < STEPS; i++) {
      x = x * 31 + 7;
    }
    String printed = Jdk.current().java("-cp", classPath, "LongMethod").succeeded();
    if (!printed.startsWith(x + " ")) {
      throw new AssertionError("expected " + x + ", but it printed " + printed);
    }
    return printed.endsWith("true");
  }
}
