package io.github.rodata.bench.input;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sources of a class {@code Job} whose hot method is hard to cut. */
public final class HardShapes {
  private static final String JOB =
      """
      public class Job implements java.util.concurrent.Callable<Object> {
        static final int[] CODE = new java.util.Random(1).ints(1024, 0, 500).toArray();
        static final RuntimeException STOP = new RuntimeException();
        static int shared;
        static long work(int n) { %s }
        public Object call() {
          long sum = 0;
          for (int n = 0; n < 1000; n++) sum += work(n);
          return sum;
        }
      }
      """;

  private HardShapes() {}

  private static String each(int count, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining());
  }

  /** An unrolled transform of 128 values, all live at once. */
  static String transform() {
    IntFunction<String> stage =
        bit ->
            each(
                128,
                i ->
                    (i >> bit & 1) == 1
                        ? ""
                        : "t = v%2$d * 0.%3$d; v%2$d = v%1$d - t; v%1$d += t;\n"
                            .formatted(i, i + (1 << bit), 101 + i + bit));
    return JOB.formatted(
        "double t;"
            + each(128, i -> "double v%d = CODE[%<d] + n;".formatted(i))
            + each(7, stage)
            + "return (long) (0"
            + each(128, i -> " + v" + i)
            + ");");
  }

  /** Unrolled rounds of a hash function on 56 variables. */
  static String rounds() {
    String round =
        each(
                28,
                i ->
                    "b%d = Long.rotateLeft(a%d ^ a%d, %d);"
                        .formatted(i * 5 % 28, i, (i + 9) % 28, i + 1))
            + each(
                28, i -> "a%d = b%<d ^ (~b%d & b%d);\n".formatted(i, (i + 1) % 28, (i + 2) % 28));
    return JOB.formatted(
        each(28, i -> "long a%d = n * %<dL, b%<d;".formatted(i))
            + round.repeat(16)
            + "return 0"
            + each(28, i -> " ^ a" + i)
            + ";");
  }

  /** An interpreter whose state has several types. */
  static String interpreter() {
    List<String> steps =
        List.of(
            "sum += step;",
            "step ^= sum + n;",
            "mean += scale;",
            "scale = mean / 2;",
            "top++;",
            "bits ^= top;",
            "last = next;",
            "next = CODE;",
            "pc += 3;");
    Random random = new Random(1);
    String cases =
        each(
            500,
            i ->
                "case "
                    + i
                    + ":"
                    + each(4, unused -> steps.get(random.nextInt(steps.size())))
                    + "break;\n");
    return JOB.formatted(
        "int pc = n, top = 0, bits = 0; long sum = 1, step = 2; double mean = 1, scale = 2; Object last = STOP, next = STOP;"
            + ("for (int i = 0; i < 200; i++) switch (CODE[pc++ & 1023]) {" + cases + "}")
            + "return sum + step + top + bits + (long) (mean + scale) + (last == next ? 1 : 0);");
  }

  /** Short cases that each throw to the method's own handler. */
  static String localThrows() {
    String cases =
        each(
            500,
            i ->
                "case %d: shared += shared * %<d + 1; if (shared != 1) throw STOP; break;\n"
                    .formatted(i));
    return JOB.formatted(
        "long caught = 0; for (int i = 0; i < 20; i++) try { switch (CODE[n + i]) {"
            + cases
            + "} } catch (RuntimeException e) { caught++; } return caught;");
  }

  /**
   * An evaluator of trees, as a class {@code Main} that prints the least depth that it reaches in
   * ten tries while it warms up.
   */
  public static String recursion() {
    return """
        public class Main {
          static int depth;
          static int value(int kind, boolean endless) {
            depth++;
            if (kind < 0) return 1;
            switch (kind) { %s }
            return 0;
          }
          public static void main(String[] arguments) throws InterruptedException {
            int least = Integer.MAX_VALUE;
            for (int attempt = 0; attempt < 10; attempt++) {
              for (int kind = 0; kind < 400; kind++) value(kind, false);
              Thread.sleep(100);
              depth = 0;
              try { value(250, true); } catch (StackOverflowError e) { least = Math.min(least, depth); }
            }
            System.out.print(least);
          }
        }
        """
        .formatted(
            each(
                400,
                i ->
                    "case %d: return value(endless ? kind : -1, endless) * %<d + value(-1, false);\n"
                        .formatted(i)));
  }
}
