package io.github.rodata.emitter.internal.rewrite.edit;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/**
 * Passes a class on with some methods replaced or added. The others go straight to the next
 * visitor, so a writer that shares a reader's pool copies their bytes.
 */
public class MethodPatch extends ClassVisitor {
  private final Map<String, MethodNode> unwritten = new LinkedHashMap<>();

  public MethodPatch(ClassVisitor next, Collection<MethodNode> methods) {
    super(Opcodes.ASM9, next);
    methods.forEach(method -> unwritten.put(method.name + method.desc, method));
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodNode replacement = unwritten.remove(name + descriptor);
    if (replacement == null) {
      return super.visitMethod(access, name, descriptor, signature, exceptions);
    }
    replacement.accept(cv);
    return null;
  }

  @Override
  public void visitEnd() {
    unwritten.values().forEach(method -> method.accept(cv));
    super.visitEnd();
  }
}
