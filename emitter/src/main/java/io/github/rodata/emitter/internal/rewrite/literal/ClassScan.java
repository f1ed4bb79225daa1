package io.github.rodata.emitter.internal.rewrite.literal;

import io.github.rodata.emitter.internal.rewrite.array.ArrayBound;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The literals of a class that are long enough to consider, in the order of their first use.
 *
 * @param pinningAttributes those that may refer to its pool or code in a way that rodata cannot
 *     follow
 * @param frozen why the class must be copied as it is, if it must
 * @param runsWhileClassesLoad whether loading a holder from its code could enter that code again;
 *     finding out reads other classes, so it is asked last
 */
public record ClassScan(
    String name,
    int version,
    List<Literal> literals,
    ArrayBound arrays,
    List<String> pinningAttributes,
    @Nullable Reason frozen,
    BooleanSupplier runsWhileClassesLoad) {
  public static final String INITIALIZER = "<clinit>";

  /** Returns whether one of its literals is the value of a field. */
  public boolean hasConstantField() {
    for (Literal literal : literals) {
      if (literal.homes().contains(Home.FIELD)) {
        return true;
      }
    }
    return false;
  }

  public static boolean isInitializer(String name, String descriptor) {
    return name.equals(INITIALIZER) && descriptor.equals("()V");
  }

  /** Returns whether its pool can lose entries. */
  public boolean rebuildsPool() {
    return pinningAttributes.isEmpty();
  }

  public ClassScan frozenFor(Reason reason) {
    return new ClassScan(
        name,
        version,
        literals,
        arrays,
        pinningAttributes,
        frozen == null ? reason : frozen,
        runsWhileClassesLoad);
  }

  public ClassScan runningWhileClassesLoad() {
    return new ClassScan(name, version, literals, arrays, pinningAttributes, frozen, () -> true);
  }

  public ClassScan with(List<Literal> others) {
    return new ClassScan(
        name, version, others, arrays, pinningAttributes, frozen, runsWhileClassesLoad);
  }
}
