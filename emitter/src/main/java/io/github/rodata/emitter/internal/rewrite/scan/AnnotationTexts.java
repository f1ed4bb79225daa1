package io.github.rodata.emitter.internal.rewrite.scan;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.RecordComponentNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Finds the string values of annotations, wherever a class file can have them (JVMS 4.7). */
record AnnotationTexts(Consumer<String> found) {
  void search(ClassNode node) {
    in(node.visibleAnnotations, node.invisibleAnnotations);
    in(node.visibleTypeAnnotations, node.invisibleTypeAnnotations);
    for (FieldNode field : node.fields) {
      in(field.visibleAnnotations, field.invisibleAnnotations);
      in(field.visibleTypeAnnotations, field.invisibleTypeAnnotations);
    }
    if (node.recordComponents != null) {
      for (RecordComponentNode component : node.recordComponents) {
        in(component.visibleAnnotations, component.invisibleAnnotations);
        in(component.visibleTypeAnnotations, component.invisibleTypeAnnotations);
      }
    }
    node.methods.forEach(this::search);
  }

  private void search(MethodNode method) {
    in(method.annotationDefault);
    in(method.visibleAnnotations, method.invisibleAnnotations);
    in(method.visibleTypeAnnotations, method.invisibleTypeAnnotations);
    in(method.visibleParameterAnnotations, method.invisibleParameterAnnotations);
    in(method.visibleLocalVariableAnnotations, method.invisibleLocalVariableAnnotations);
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      in(block.visibleTypeAnnotations, block.invisibleTypeAnnotations);
    }
    for (AbstractInsnNode instruction : method.instructions) {
      in(instruction.visibleTypeAnnotations, instruction.invisibleTypeAnnotations);
    }
  }

  private void in(@Nullable Object visible, @Nullable Object invisible) {
    in(visible);
    in(invisible);
  }

  private void in(@Nullable Object value) {
    if (value instanceof String text) {
      found.accept(text);
    } else if (value instanceof List<?> values) {
      values.forEach(this::in);
    } else if (value instanceof List<?>[] perParameter) {
      for (List<?> annotations : perParameter) {
        in(annotations);
      }
    } else if (value instanceof AnnotationNode annotation && annotation.values != null) {
      // Names and values alternate.
      for (int i = 1; i < annotation.values.size(); i += 2) {
        in(annotation.values.get(i));
      }
    }
  }
}
