package io.github.rodata.emitter.fit;

import io.github.rodata.emitter.internal.rewrite.edit.MethodPatch;
import io.github.rodata.splitter.Splitter;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A class that fits.
 *
 * @param classFile as its draft's writer wrote it
 * @param methods those that are new or have changed
 * @param extraClasses those that it needs beside it, by internal name
 * @param splits by the name and descriptor of each method that has pieces
 * @param movedNames whether the pool had no room for strings that shading may look for
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Fitted(
    byte[] classFile,
    List<MethodNode> methods,
    List<FieldNode> newFields,
    SortedMap<String, byte[]> extraClasses,
    Map<String, Splitter.Split> splits,
    boolean movedNames) {

  /** Returns a visitor that takes the original class, and passes on the one that fits. */
  static ClassVisitor patch(
      ClassVisitor next, List<MethodNode> methods, List<FieldNode> newFields) {
    return new MethodPatch(next, methods) {
      @Override
      public @Nullable FieldVisitor visitField(
          int access,
          String name,
          String descriptor,
          @Nullable String signature,
          @Nullable Object value) {
        return super.visitField(
            access, name, descriptor, signature, LongStrings.isLong(value) ? null : value);
      }

      @Override
      public void visitEnd() {
        newFields.forEach(field -> field.accept(cv));
        super.visitEnd();
      }
    };
  }
}
