package io.github.rodata.emitter.internal.rewrite.array;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Array;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes arrays of every kind, and the Java source for them. */
public record RandomArrays(Random random) {
  private static final List<Class<?>> ELEMENTS =
      List.of(
          boolean.class,
          byte.class,
          short.class,
          char.class,
          int.class,
          long.class,
          float.class,
          double.class,
          String.class,
          Object.class);

  public Class<?> type() {
    Class<?> type = ELEMENTS.get(random.nextInt(ELEMENTS.size())).arrayType();
    for (int more = random.nextInt(3); more > 0; more--) {
      type = type.arrayType();
    }
    return type;
  }

  /** Returns an array with about {@code budget} elements at most. */
  public Object array(Class<?> type, int budget) {
    Class<?> element = type.getComponentType();
    boolean flat = element.isPrimitive() || element == String.class;
    int length = random.nextInt(1 + (flat ? budget : Math.min(budget, 6)));
    Object array = Array.newInstance(element, length);
    // Each of these suits another encoding.
    int style = random.nextInt(4);
    int shift = random.nextInt(64);
    long sum = random.nextLong();
    for (int i = 0; i < length; i++) {
      sum += random.nextInt(5);
      long bits =
          style == 0
              ? random.nextLong() >> shift
              : style == 1 ? sum : style == 2 ? sum << (i % 3) : random.nextInt(3) - 1;
      Array.set(
          array,
          i,
          element.isPrimitive() ? number(element, bits) : reference(element, budget / length));
    }
    return array;
  }

  private static Object number(Class<?> type, long bits) {
    return switch (type.getName()) {
      case "boolean" -> (Object) ((bits & 1) != 0);
      case "byte" -> (Object) (byte) bits;
      case "short" -> (Object) (short) bits;
      case "char" -> (Object) (char) bits;
      case "int" -> (Object) (int) bits;
      case "float" -> (Object) Float.intBitsToFloat((int) bits);
      case "double" -> (Object) Double.longBitsToDouble(bits);
      default -> (Object) bits;
    };
  }

  private Object reference(Class<?> type, int budget) {
    if (random.nextInt(8) == 0) {
      return null;
    }
    if (type == String.class || (type == Object.class && (budget < 2 || random.nextBoolean()))) {
      List<String> parts =
          List.of(
              "", "ab", "abc", "\0", "\u00e9", "\u65e5", "\ud83d\ude00", "\ud83d", "x".repeat(70));
      return IntStream.range(0, random.nextInt(4))
          .mapToObj(i -> parts.get(random.nextInt(parts.size())))
          .collect(Collectors.joining());
    }
    return array(type == Object.class ? type() : type, budget);
  }

  /**
   * Returns an expression for a value. With {@code computing}, some elements go through {@code id}.
   */
  public String source(Object value, boolean computing) {
    if (value == null || !value.getClass().isArray()) {
      return literal(value);
    }
    Class<?> element = value.getClass().getComponentType();
    StringJoiner source =
        new StringJoiner(", ", "new " + value.getClass().getSimpleName() + " {", "}");
    for (int i = 0; i < Array.getLength(value); i++) {
      String text = source(Array.get(value, i), computing);
      String call =
          "id(" + random.nextInt(1000) + ", (" + element.getSimpleName() + ") " + text + ")";
      int choice = computing && text.length() < 200 ? random.nextInt(16) : -1;
      source.add(
          choice == 0 ? call : choice == 1 ? "log.isEmpty() ? " + text + " : " + call : text);
    }
    return source.toString();
  }

  private static String literal(Object value) {
    if (value instanceof String text) {
      return text.chars()
          .mapToObj(c -> c >= ' ' && c < 127 ? "" + (char) c : "\\u%04x".formatted(c))
          .collect(Collectors.joining("", "\"", "\""));
    }
    if (value instanceof Float number) {
      return number.isNaN() || number.isInfinite()
          ? "Float.NaN"
          : "(" + Float.toHexString(number) + "f)";
    }
    if (value instanceof Double number) {
      return number.isNaN() || number.isInfinite()
          ? "Double.NaN"
          : "(" + Double.toHexString(number) + ")";
    }
    if (value instanceof Character c) {
      return "(char) " + (int) c;
    }
    return value instanceof Number
        ? "("
            + (value instanceof Byte ? "(byte) " : value instanceof Short ? "(short) " : "")
            + value
            + (value instanceof Long ? "L)" : ")")
        : String.valueOf(value);
  }

  /** Checks types, bits and the identity of strings, and that no array is in {@code seen} yet. */
  public static void assertFreshCopy(Object actual, Object expected, Set<Object> seen) {
    if (expected == null || expected instanceof String) {
      assertThat(actual == (expected == null ? null : ((String) expected).intern()))
          .as("%s", expected)
          .isTrue();
      return;
    }
    assertThat(actual.getClass()).isEqualTo(expected.getClass());
    assertThat(Array.getLength(actual)).isEqualTo(Array.getLength(expected));
    assertThat(seen.add(actual)).as("fresh").isTrue();
    for (int i = 0; i < Array.getLength(expected); i++) {
      if (expected instanceof Object[] elements) {
        assertFreshCopy(((Object[]) actual)[i], elements[i], seen);
      } else if (!exact(actual, i).equals(exact(expected, i))) {
        throw new AssertionError(
            "element " + i + " is " + exact(actual, i) + ", not " + exact(expected, i));
      }
    }
  }

  private static Object exact(Object array, int index) {
    if (array instanceof float[] floats) {
      return Float.floatToRawIntBits(floats[index]);
    }
    return array instanceof double[] doubles
        ? (Object) Double.doubleToRawLongBits(doubles[index])
        : Array.get(array, index);
  }
}
