package io.github.rodata.splitter.internal.graph;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LocalVariableAnnotationNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A row of the debugger's table of variables, or a range of an annotation on a variable.
 *
 * @param from the first {@link Node#origin} that it covers
 * @param to the first that it does not
 */
record LocalName(
    int slot,
    int from,
    int to,
    @Nullable LocalVariableNode row,
    @Nullable LocalVariableAnnotationNode annotation,
    boolean visible) {

  boolean describes(Variable variable) {
    return row == null || Kind.of(Type.getType(row.desc)) == variable.kind();
  }

  void addTo(MethodNode method, LabelNode start, LabelNode end, int newSlot) {
    if (row != null) {
      method.localVariables.add(
          new LocalVariableNode(row.name, row.desc, row.signature, start, end, newSlot));
    } else if (annotation != null) {
      LocalVariableAnnotationNode copy =
          new LocalVariableAnnotationNode(
              annotation.typeRef,
              annotation.typePath,
              new LabelNode[] {start},
              new LabelNode[] {end},
              new int[] {newSlot},
              annotation.desc);
      copy.values = annotation.values;
      if (visible) {
        method.visibleLocalVariableAnnotations = plus(method.visibleLocalVariableAnnotations, copy);
      } else {
        method.invisibleLocalVariableAnnotations =
            plus(method.invisibleLocalVariableAnnotations, copy);
      }
    }
  }

  private static <T> List<T> plus(@Nullable List<T> list, T element) {
    List<T> all = list == null ? new ArrayList<>() : list;
    all.add(element);
    return all;
  }
}
