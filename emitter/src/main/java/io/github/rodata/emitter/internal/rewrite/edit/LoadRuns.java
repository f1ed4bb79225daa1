package io.github.rodata.emitter.internal.rewrite.edit;

import io.github.rodata.emitter.internal.format.GeneratedNames;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Recognizes the inside of a load (rule F3), which must stay in one method to be read as one. */
final class LoadRuns {
  private static final Set<String> BUILDING =
      Set.of("allocate", "put", "putLong", "array", "wrap", "asReadOnlyBuffer");

  private LoadRuns() {}

  static boolean followsClosely(AbstractInsnNode insn) {
    AbstractInsnNode before = insn.getPrevious();
    if (insn.getOpcode() == Opcodes.CHECKCAST) {
      return isOfHolder(before);
    } else if (insn instanceof MethodInsnNode call) {
      return (isOfHolder(call) && call.desc.contains("I)")) || buildsBytes(call);
    }
    return (before instanceof FieldInsnNode && isOfHolder(before) && isOfHolder(insn.getNext()))
        || (buildsBytes(before) && buildsBytes(insn.getNext()));
  }

  private static boolean isOfHolder(@Nullable AbstractInsnNode insn) {
    return (insn instanceof MethodInsnNode call && GeneratedNames.isGeneratedClass(call.owner))
        || (insn instanceof FieldInsnNode field && GeneratedNames.isGeneratedClass(field.owner));
  }

  private static boolean buildsBytes(@Nullable AbstractInsnNode insn) {
    return insn instanceof MethodInsnNode call
        && call.owner.equals("java/nio/ByteBuffer")
        && BUILDING.contains(call.name);
  }
}
