package io.github.rodata.emitter.internal.format;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** The name and descriptor of a field or method. */
record Member(String name, String descriptor) {
  void get(MethodVisitor code, String owner) {
    code.visitFieldInsn(Opcodes.GETSTATIC, owner, name, descriptor);
  }

  void put(MethodVisitor code, String owner) {
    code.visitFieldInsn(Opcodes.PUTSTATIC, owner, name, descriptor);
  }

  void callStatic(MethodVisitor code, String owner) {
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, owner, GeneratedNames.methodName(owner, name), descriptor, false);
  }

  void callVirtual(MethodVisitor code, String owner) {
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, owner, name, descriptor, false);
  }

  boolean isCalledBy(MethodInsnNode call) {
    return name.equals(call.name) && descriptor.equals(call.desc);
  }
}
