package io.github.rodata.emitter.internal.inspect.verify;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes seeded Java code that fills arrays, with the members of {@link ArrayRulesTest}'s class.
 */
final class RandomArrayCode {
  private static final List<String> COMPUTED =
      List.of(
          "f(3)",
          "f(n++ % 9)",
          "n > 2 ? f(1) : n < 1 && r == null ? 4 : -n",
          "(int) (n * 3L << 2 ^ (long) (n / 2.0 + 1f))",
          "(\"n is \" + n + \" and \" + 2L * n).length()",
          "new int[] {4, n, 6}[1]++",
          "new long[n % 2 + 1][2].length",
          "switch (n % 3) { case 0 -> 5; case 1 -> throw new Error(); default -> f(2); }",
          "switch (n) { default -> { int s = 0; while (s < n) { s += 2; } yield s; } }");

  private final Random random;

  RandomArrayCode(long seed) {
    this.random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  /** Returns an initializer, and the methods that it calls once each. */
  String members(int count) {
    StringBuilder calls = new StringBuilder("static {");
    StringBuilder methods = new StringBuilder();
    for (int i = 0; i < count; i++) {
      calls.append(
          "try { m%d(); } catch (Throwable e) { see(e.getStackTrace()[0]); }\n".formatted(i));
      methods.append("private static void m%d() { %s }\n".formatted(i, statement()));
    }
    return calls + "}\n" + methods;
  }

  private String statement() {
    return switch (random.nextInt(4)) {
      case 0 -> "see(" + reference(0) + ");";
      case 1 -> "int[] a = new int[4]; " + stores() + " see(a);";
      case 2 -> "int[] a = {1, %s, 3, 4}; %s see(a);".formatted(number(), stores());
      default -> "int[] a = null; try { a = new int[4]; " + stores() + " } finally { see(a); }";
    };
  }

  private String stores() {
    return several(
        " ",
        () ->
            (random.nextInt(9) == 0 ? "if (n % 2 == 0) " : "")
                + "a[%d] = %s;"
                    .formatted(random.nextInt(4), random.nextInt(9) == 0 ? "a[2]" : number()));
  }

  private String number() {
    return random.nextInt(4) == 0
        ? COMPUTED.get(random.nextInt(COMPUTED.size()))
        : Integer.toString(random.nextInt() >> random.nextInt(32));
  }

  private String reference(int depth) {
    return switch (random.nextInt(depth < 3 ? 8 : 6)) {
      case 0 -> "(Object) null";
      case 1 -> "\"text " + random.nextInt(5) + "\"";
      case 2 -> "n++";
      case 3, 4, 5 -> {
        String type =
            List.of("byte", "char", "short", "int", "long", "float", "double")
                .get(random.nextInt(7));
        yield "new %s[] {%s}"
            .formatted(type, several(",", () -> "(" + type + ") (" + number() + ")"));
      }
      default -> "new Object[] {" + several(",", () -> reference(depth + 1)) + "}";
    };
  }

  private String several(String separator, Supplier<String> item) {
    return Stream.generate(() -> (random.nextBoolean() ? "\n" : "") + item.get())
        .limit(random.nextInt(6))
        .collect(Collectors.joining(separator));
  }
}
