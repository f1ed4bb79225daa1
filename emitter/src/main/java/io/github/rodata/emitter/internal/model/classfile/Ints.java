package io.github.rodata.emitter.internal.model.classfile;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;

/** Writes and reads the instructions that push an {@code int}. */
public final class Ints {
  private Ints() {}

  public static void push(MethodVisitor code, int value) {
    if (value >= -1 && value <= 5) {
      code.visitInsn(Opcodes.ICONST_0 + value);
    } else if (value == (short) value) {
      code.visitIntInsn(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
    } else {
      code.visitLdcInsn(value);
    }
  }

  public static @Nullable Integer pushedBy(@Nullable AbstractInsnNode instruction) {
    if (instruction instanceof LdcInsnNode ldc) {
      return ldc.cst instanceof Integer value ? value : null;
    }
    if (instruction instanceof IntInsnNode push) {
      return push.getOpcode() == Opcodes.NEWARRAY ? null : push.operand;
    }
    int opcode = instruction == null ? Opcodes.NOP : instruction.getOpcode();
    return opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5
        ? opcode - Opcodes.ICONST_0
        : null;
  }
}
