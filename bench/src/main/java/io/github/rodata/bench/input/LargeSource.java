package io.github.rodata.bench.input;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A class {@code Main} that repeats a piece of code. */
public enum LargeSource {
  PUTS(
      20_000,
      "class Main { void f(java.util.Map<String, String> m) { %s } }",
      "m.put(\"k#\", \"v#\");"),
  CASES(
      5000,
      "class Main { int f(int k, int s) { switch (k) { %s } return s; } }",
      "case #: s += k * s + #; break;"),
  ELEMENTS(100_000, "class Main { int[] a = { %s }; }", "#,"),

  /** Methods of 60 KB, which javac takes and HotSpot does not compile. */
  METHODS(
      10,
      "class Main { %s }",
      "static int f#(int x, int y, int[] a, StringBuilder b) {"
          + "x = x * 31 + (y >>> 3); if (x > 1000) y += x; else y--; b.append(x + 7); for (int i = 0; i < 5; i++) y ^= a[i];\n"
              .repeat(1000)
          + "return x + y; }"),

  /**
   * Takes the length of a random program and the milliseconds to run it for. Prints the best time
   * for one opcode in nanoseconds, and the result.
   */
  INTERPRETER(
      600,
      """
      public class Main {
        static long run(int[] code, int rounds) {
          long a = 1, b = 2;
          int[] stack = new int[16];
          int top = 0;
          for (int round = 0; round < rounds; round++) {
            for (int pc = 0; pc < code.length; pc++) {
              switch (code[pc]) { %s }
            }
          }
          return a + b + stack[3];
        }
        public static void main(String[] args) {
          int[] code = new java.util.Random(1).ints(Integer.parseInt(args[0]), 0, 600).toArray();
          int rounds = 200_000 / code.length;
          long best = Long.MAX_VALUE, result = 0;
          long end = System.nanoTime() + 1_000_000 * Long.parseLong(args[1]);
          do {
            long start = System.nanoTime();
            result = run(code, rounds);
            best = Math.min(best, System.nanoTime() - start);
          } while (System.nanoTime() < end);
          System.out.print(best / 200_000.0 + " " + result);
        }
      }
      """,
      "case #: a = a * 31 + #; b ^= a >>> 7; stack[top++ & 15] += (int) b; break;");

  private final int usualCount;
  private final String frame;
  private final String piece;

  LargeSource(int usualCount, String frame, String piece) {
    this.usualCount = usualCount;
    this.frame = frame;
    this.piece = piece;
  }

  public int usualCount() {
    return usualCount;
  }

  public String text(int count) {
    return frame.formatted(
        IntStream.range(0, count)
            .mapToObj(number -> piece.replace("#", Integer.toString(number)))
            .collect(Collectors.joining("\n")));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
