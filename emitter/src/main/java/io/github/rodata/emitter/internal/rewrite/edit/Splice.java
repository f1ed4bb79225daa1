package io.github.rodata.emitter.internal.rewrite.edit;

import io.github.rodata.emitter.internal.rewrite.array.Filling;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.TypeAnnotationNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Replaces a run of instructions, and keeps the labels, lines and annotations among them. */
public final class Splice {
  private Splice() {}

  /** Replaces the instructions from {@code first} to {@code last} with code that is not empty. */
  public static void replace(
      InsnList code, AbstractInsnNode first, AbstractInsnNode last, InsnList replacement) {
    AbstractInsnNode heir = replacement.getFirst();
    AbstractInsnNode next = first;
    boolean done = false;
    while (!done) {
      AbstractInsnNode node = next;
      next = node.getNext();
      done = node.equals(last);
      if (node.getOpcode() < 0) {
        continue;
      }
      heir.visibleTypeAnnotations = join(heir.visibleTypeAnnotations, node.visibleTypeAnnotations);
      heir.invisibleTypeAnnotations =
          join(heir.invisibleTypeAnnotations, node.invisibleTypeAnnotations);
      if (done) {
        code.insertBefore(node, replacement);
      } else if (next.getOpcode() < 0) {
        // Without an instruction between them, two lines would start at the same offset.
        code.insertBefore(node, new InsnNode(Opcodes.NOP));
      }
      code.remove(node);
    }
  }

  /** Removes a run of constant stores into an array, given by indexes into the original code. */
  public static void removeStores(
      InsnList code, Filling.Stretch stores, AbstractInsnNode[] original) {
    // Later frames may list these locals, and null fits whatever array they expect.
    for (int local : stores.temporaries()) {
      code.insertBefore(original[stores.first()], new InsnNode(Opcodes.ACONST_NULL));
      code.insertBefore(original[stores.first()], new VarInsnNode(Opcodes.ASTORE, local));
    }
    remove(code, original[stores.first()], original[stores.last()]);
  }

  /** Removes instructions, and the lines that are left with none. Some code follows them. */
  private static void remove(InsnList code, AbstractInsnNode first, AbstractInsnNode last) {
    AbstractInsnNode start = first;
    while (start.getPrevious().getOpcode() < 0) {
      start = start.getPrevious();
    }
    List<LineNumberNode> lines = new ArrayList<>();
    boolean past = false;
    for (AbstractInsnNode node = start; !past || node.getOpcode() < 0; ) {
      AbstractInsnNode next = node.getNext();
      past |= node.equals(last);
      if (node instanceof LineNumberNode line) {
        lines.add(line);
      } else if (node.getOpcode() >= 0) {
        code.remove(node);
      }
      node = next;
    }
    for (LineNumberNode line : lines) {
      if (!line.start.equals(lines.get(lines.size() - 1).start)) {
        code.remove(line);
      }
    }
  }

  private static @Nullable List<TypeAnnotationNode> join(
      @Nullable List<TypeAnnotationNode> first, @Nullable List<TypeAnnotationNode> second) {
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    List<TypeAnnotationNode> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
