package io.github.rodata.emitter.internal.rewrite.scan;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.format.Shape;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.model.classfile.Pool;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.tree.ClassNode;

/** Tells a class that was rewritten from one that a compiler or a generator gave its holders. */
public final class RewriteTraces {
  private RewriteTraces() {}

  /**
   * Returns whether a class names a holder, and has a pool as rule R4 leaves it: with an unused
   * empty text, or made anew by ASM. A code generator's pool is ASM's too, so that counts only in a
   * jar that ends in a generated file, as a rewritten one does.
   */
  public static boolean areIn(ClassFile file, Container container) {
    BitSet unused = new BitSet();
    Pool pool = file.pool();
    try {
      boolean namesHolder = false;
      for (int index = 1; index < pool.count(); index++) {
        unused.set(index, pool.tag(index) == Pool.UTF8 && pool.length(index) == 0);
        namesHolder |= pool.tag(index) == Pool.CLASS && Shape.ofClass(pool.text(index)) != null;
      }
      // ASM starts a pool with a text, which javac never does.
      if (namesHolder && pool.tag(1) == Pool.UTF8 && endsInGeneratedFile(container)) {
        return true;
      }
      if (!namesHolder || unused.isEmpty()) {
        return false;
      }
      unused.andNot(file.textsInUse(new ClassNode()));
      return !unused.isEmpty();
    } catch (RuntimeException damaged) {
      // The scan says why it stays.
      return false;
    }
  }

  private static boolean endsInGeneratedFile(Container container) {
    List<Entry> entries = container.entries();
    return container.isZip() && Place.isGenerated(entries.get(entries.size() - 1).name());
  }
}
