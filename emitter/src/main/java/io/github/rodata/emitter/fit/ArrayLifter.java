package io.github.rodata.emitter.fit;

import io.github.rodata.emitter.internal.rewrite.array.Filling;
import io.github.rodata.emitter.internal.rewrite.array.FillingFinder;
import io.github.rodata.emitter.internal.rewrite.edit.Splice;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;

/** Replaces the constant arrays of one method, with no plan and no regard to what they cost. */
final class ArrayLifter {
  /** Below this many values, code is smaller and quicker than a blob. */
  private static final int LEAST_STORES = 64;

  private static final int ROOM_FOR_AN_ELEMENT = 32;

  private ArrayLifter() {}

  /**
   * Lifts each array that has enough constant stores, and returns whether there was one.
   *
   * @param stays picks the strings that must remain in the pool, and so are still stored by code
   * @param loader gives the code that pushes a fresh copy of an array
   */
  static boolean lift(
      MethodNode method, Predicate<Object> stays, Function<Object, InsnList> loader) {
    AbstractInsnNode[] original = method.instructions.toArray();
    int maxStack = method.maxStack;
    // A generator may leave this at 0 for its writer to compute.
    method.maxStack = Math.max(maxStack, ROOM_FOR_AN_ELEMENT);
    List<Filling> fillings =
        FillingFinder.find(method, stays).stream()
            .filter(each -> each.stores() >= LEAST_STORES)
            .toList();
    method.maxStack = maxStack;
    for (Filling filling : fillings) {

      Filling.Stretch head = filling.head();
      Splice.replace(
          method.instructions,
          original[head.first()],
          original[head.last()],
          loader.apply(filling.array()));
      filling
          .stretches()
          .forEach(stores -> Splice.removeStores(method.instructions, stores, original));
    }
    return !fillings.isEmpty();
  }
}
