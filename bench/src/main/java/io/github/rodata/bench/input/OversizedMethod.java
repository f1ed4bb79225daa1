package io.github.rodata.bench.input;

import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Has ASM write a method of 200 KB, and prints the seconds that {@code toByteArray} took. */
public final class OversizedMethod {
  private static final int BYTES = 200_000;

  private OversizedMethod() {}

  public static void main(String[] arguments) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "Large", null, "java/lang/Object", null);
    MethodVisitor out =
        writer.visitMethod(Opcodes.ACC_STATIC, "fill", "(Ljava/util/Map;I)I", null, null);
    Label next;
    int entry = 0;
    do {
      // if (map.put("keyN", count) == null) count++;
      next = new Label();
      out.visitVarInsn(Opcodes.ALOAD, 0);
      out.visitLdcInsn("key" + entry++);
      out.visitVarInsn(Opcodes.ILOAD, 1);
      out.visitMethodInsn(
          Opcodes.INVOKESTATIC, "java/lang/Integer", "valueOf", "(I)Ljava/lang/Integer;", false);
      out.visitMethodInsn(
          Opcodes.INVOKEINTERFACE,
          "java/util/Map",
          "put",
          "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;",
          true);
      out.visitJumpInsn(Opcodes.IFNONNULL, next);
      out.visitIincInsn(1, 1);
      out.visitLabel(next);
    } while (next.getOffset() < BYTES);
    out.visitVarInsn(Opcodes.ILOAD, 1);
    out.visitInsn(Opcodes.IRETURN);
    out.visitMaxs(0, 0);
    long start = System.nanoTime();
    writer.toByteArray();
    System.out.println((System.nanoTime() - start) / 1e9);
  }
}
