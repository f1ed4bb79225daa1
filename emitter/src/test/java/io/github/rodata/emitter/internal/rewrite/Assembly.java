package io.github.rodata.emitter.internal.rewrite;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Builds class files that javac would not. */
final class Assembly {
  static final String STRING = "Ljava/lang/String;";

  final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final String name;

  Assembly(int version, String name) {
    this(version, name, "java/lang/Object");
  }

  Assembly(int version, String name, String superName) {
    this.name = name;
    writer.visit(version, Opcodes.ACC_PUBLIC | Opcodes.ACC_SUPER, name, null, superName, null);
  }

  /** Adds a static method that returns the string which its code pushes. */
  Assembly method(String methodName, Consumer<MethodVisitor> body) {
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;
    MethodVisitor code = writer.visitMethod(access, methodName, "()" + STRING, null, null);
    code.visitCode();
    body.accept(code);
    code.visitInsn(Opcodes.ARETURN);
    code.visitMaxs(0, 0);
    return this;
  }

  Assembly returning(String methodName, String text) {
    return method(methodName, code -> code.visitLdcInsn(text));
  }

  Map<String, byte[]> files() {
    return new HashMap<>(Map.of(name + ".class", writer.toByteArray()));
  }

  static void nops(MethodVisitor code, int count) {
    for (int i = 0; i < count; i++) {
      code.visitInsn(Opcodes.NOP);
    }
  }
}
