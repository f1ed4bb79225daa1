package io.github.rodata.emitter.internal.inspect.verify.evaluate;

import io.github.rodata.splitter.JvmLimits;
import java.lang.reflect.Array;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The content of an array. It lists only the elements that were set, so its size is that of the
 * code, whatever length the code asks for.
 *
 * @param type its descriptor
 * @param elements those that are not zero or null: a number's bits as a {@code Long}, a string, or
 *     an image
 * @param levels 1, and one more for each level of arrays in it
 */
public record ArrayImage(String type, int length, SortedMap<Integer, Object> elements, int levels) {
  /** No method has the code to set more. */
  private static final int MAX_ELEMENTS = JvmLimits.CODE_BYTES;

  static ArrayImage of(String type, int length, SortedMap<Integer, Object> elements) {
    int inner = 0;
    for (Object element : elements.values()) {
      inner = Math.max(inner, element instanceof ArrayImage image ? image.levels : 0);
    }
    return new ArrayImage(type, length, elements, inner + 1);
  }

  /** Returns the image of a holder's array, or null if it is too large to have been code. */
  static @Nullable ArrayImage ofHeld(Object array) {
    return ofHeld(array, new int[] {MAX_ELEMENTS});
  }

  private static @Nullable ArrayImage ofHeld(Object array, int[] room) {
    SortedMap<Integer, Object> elements = new TreeMap<>();
    int length = Array.getLength(array);
    for (int i = 0; i < length; i++) {
      Object element = array instanceof Object[] objects ? objects[i] : (Object) bits(array, i);
      if (element != null && !element.equals(0L)) {
        element = element.getClass().isArray() ? ofHeld(element, room) : element;
        if (element == null || --room[0] < 0) {
          return null;
        }
        elements.put(i, element);
      }
    }
    return of(array.getClass().descriptorString(), length, elements);
  }

  private static long bits(Object array, int index) {
    if (array instanceof boolean[] flags) {
      return flags[index] ? 1 : 0;
    }
    if (array instanceof float[] floats) {
      return Float.floatToRawIntBits(floats[index]);
    }
    return array instanceof double[] doubles
        ? Double.doubleToRawLongBits(doubles[index])
        : Array.getLong(array, index);
  }

  @Override
  public String toString() {
    return Type.getType(type).getClassName() + " of length " + length + " with " + elements;
  }
}
