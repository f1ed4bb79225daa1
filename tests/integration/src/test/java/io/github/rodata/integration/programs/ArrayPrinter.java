package io.github.rodata.integration.programs;

import java.lang.reflect.Array;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.StringJoiner;

/** Prints all that a program can tell about an array: types, bits and identities. */
public final class ArrayPrinter {
  private static final Set<Object> SEEN = Collections.newSetFromMap(new IdentityHashMap<>());
  private static int calls;

  private ArrayPrinter() {}

  public static void show(Object array) {
    System.out.println(describe(array));
  }

  /** Computes an element, and prints when and from which line. */
  public static int next() {
    System.out.println("called from " + new Throwable().getStackTrace()[1]);
    return ++calls;
  }

  private static String describe(Object value) {
    if (value instanceof Float) {
      return Integer.toHexString(Float.floatToRawIntBits((Float) value));
    }
    if (value instanceof Double) {
      return Long.toHexString(Double.doubleToRawLongBits((Double) value));
    }
    if (value instanceof String && value != new String((String) value).intern()) {
      return "not interned";
    }
    if (value == null || !value.getClass().isArray()) {
      return value instanceof Character ? "#" + (int) (Character) value : String.valueOf(value);
    }
    String type = (SEEN.add(value) ? "" : "shared ") + value.getClass().getSimpleName();
    StringJoiner elements = new StringJoiner(", ", type + "{", "}");
    for (int i = 0; i < Array.getLength(value); i++) {
      elements.add(describe(Array.get(value, i)));
    }
    return elements.toString();
  }
}
