package io.github.rodata.emitter.internal.rewrite.edit;

import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Removes {@code jsr} and {@code ret}, which the splitter refuses. */
public final class Subroutines {
  private Subroutines() {}

  /** Returns the method itself if it has none. */
  public static MethodNode inlined(MethodNode method) {
    if (Stream.of(method.instructions.toArray()).noneMatch(i -> i.getOpcode() == Opcodes.JSR)) {
      return method;
    }
    // The JVM cannot check a subroutine by frames, so it ignores those of such a method.
    Stream.of(method.instructions.toArray())
        .filter(FrameNode.class::isInstance)
        .forEach(method.instructions::remove);
    repeatLines(method.instructions);
    MethodNode inlined =
        new JSRInlinerAdapter(
            null,
            method.access,
            method.name,
            method.desc,
            method.signature,
            method.exceptions.toArray(String[]::new));
    method.accept(inlined);
    return inlined;
  }

  /** A subroutine's copies move away from the code whose line they would take on. */
  private static void repeatLines(InsnList code) {
    LineNumberNode row = null;
    for (AbstractInsnNode insn : code.toArray()) {
      if (insn instanceof LineNumberNode next) {
        row = next;
      } else if (row != null
          && insn.getOpcode() >= 0
          && insn.getPrevious() instanceof LabelNode label) {
        code.insert(label, new LineNumberNode(row.line, label));
      }
    }
  }
}
