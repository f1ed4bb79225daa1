package io.github.rodata.emitter.internal.rewrite.scan;

import io.github.rodata.emitter.internal.format.InlineBytes;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.classfile.Recipe;
import io.github.rodata.emitter.internal.rewrite.fold.Fold;
import io.github.rodata.splitter.JvmLimits;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** HotSpot interprets a method of more than 8,000 bytes, however hot it is (rule R10). */
public final class CompileLimit {

  /** The longest load from a holder. */
  private static final int LOAD = 6;

  /** A wide store, a wide load, and the store of null that frees the operand. */
  private static final int SPILL = 13;

  /** A switch may need this much more padding. */
  private static final int PADDING = 3;

  private CompileLimit() {}

  /**
   * Returns whether a method within the limit could pass it.
   *
   * @param mayMove whether a text could move under the automatic threshold
   */
  public static boolean isCrowded(
      MethodNode method, int length, List<Fold> folds, Predicate<String> mayMove) {
    if (length > JvmLimits.COMPILED_BYTES) {
      return false;
    }
    long growth = 0;
    long padding = 0;
    for (Fold fold : folds) {
      growth += fold.explicit() || mayMove.test(fold.text()) ? growth(fold.value()) : 0;
    }
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LdcInsnNode ldc && ldc.cst instanceof String text) {
        growth += mayMove.test(text) ? LOAD - 2 : 0;
      } else if (instruction instanceof InvokeDynamicInsnNode call) {
        growth += growth(Recipe.of(call), mayMove);
      } else if (instruction instanceof TableSwitchInsnNode
          || instruction instanceof LookupSwitchInsnNode) {
        padding += PADDING;
      }
    }
    return growth > 0 && length + growth + padding > JvmLimits.COMPILED_BYTES;
  }

  private static int growth(Constant value) {
    return value.match(text -> LOAD, bytes -> InlineBytes.maxCode(bytes.size()), array -> 0);
  }

  private static int growth(@Nullable Recipe recipe, Predicate<String> mayMove) {
    int growth = 0;
    for (Recipe.Part part : recipe == null ? List.<Recipe.Part>of() : recipe.parts()) {
      if (part instanceof Recipe.Text text && mayMove.test(text.text())) {
        growth += LOAD;
      } else if (part instanceof Recipe.Argument && growth > 0) {
        growth += SPILL;
      }
    }
    return growth;
  }
}
