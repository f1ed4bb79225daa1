package io.github.rodata.emitter.internal.rewrite.scan;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.format.Shape;
import io.github.rodata.emitter.internal.model.classfile.Pool;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Tells a class that was rewritten from one that a compiler or a generator gave its holders. */
public final class RewriteTraces {
  private RewriteTraces() {}

  /**
   * Returns whether a class names a holder, and has a pool as rule R4 leaves it: with an unused
   * empty text, or made anew by ASM. A code generator's pool is ASM's too, so that counts only in a
   * jar that ends in a generated file, as a rewritten one does.
   */
  public static boolean areIn(byte[] classFile, Container container) {
    BitSet unused = new BitSet();
    ClassReader recorder =
        new ClassReader(classFile) {
          @Override
          public @Nullable String readUTF8(int offset, char[] buffer) {
            if (offset != 0) {
              unused.clear(readUnsignedShort(offset));
            }
            return super.readUTF8(offset, buffer);
          }
        };
    Pool pool = new Pool(recorder);
    try {
      boolean namesHolder = false;
      for (int index = 1; index < pool.count(); index++) {
        unused.set(index, pool.tag(index) == Pool.UTF8 && pool.first(index) == 0);
        namesHolder |= pool.tag(index) == Pool.CLASS && Shape.ofClass(pool.text(index)) != null;
      }
      // ASM starts a pool with a text, which javac never does.
      if (namesHolder && pool.tag(1) == Pool.UTF8 && endsInGeneratedFile(container)) {
        return true;
      }
      if (!namesHolder || unused.isEmpty()) {
        return false;
      }
      recorder.accept(new ClassNode(), 0);
      return !unused.isEmpty();
    } catch (RuntimeException damaged) {
      // The scan refuses it, unless it is excluded.
      return false;
    }
  }

  private static boolean endsInGeneratedFile(Container container) {
    List<Entry> entries = container.entries();
    return container.isZip() && Place.isGenerated(entries.get(entries.size() - 1).name());
  }
}
