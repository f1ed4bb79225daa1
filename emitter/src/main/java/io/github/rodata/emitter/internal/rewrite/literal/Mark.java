package io.github.rodata.emitter.internal.rewrite.literal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** What {@code @KeepLiterals} and {@code @MoveLiterals} ask for. The later constant wins. */
public enum Mark {
  NONE,
  MOVE,
  KEEP;

  public static final String MOVE_DESCRIPTOR = "Lio/github/rodata/MoveLiterals;";
  private static final String KEEP_DESCRIPTOR = "Lio/github/rodata/KeepLiterals;";

  public static Mark of(@Nullable List<AnnotationNode> annotations) {
    Mark mark = NONE;
    for (AnnotationNode annotation :
        annotations == null ? List.<AnnotationNode>of() : annotations) {
      if (annotation.desc.equals(KEEP_DESCRIPTOR)) {
        return KEEP;
      }
      mark = annotation.desc.equals(MOVE_DESCRIPTOR) ? MOVE : mark;
    }
    return mark;
  }

  /** Returns the marked methods by name and descriptor, with their lambdas and pieces. */
  public static Map<String, Mark> ofMethods(ClassNode node) {
    Map<String, Mark> marks = new HashMap<>();
    Map<String, MethodNode> synthetic = new HashMap<>();
    Deque<MethodNode> pending = new ArrayDeque<>();
    for (MethodNode method : node.methods) {
      Mark mark = of(method.invisibleAnnotations);
      if (mark != NONE) {
        marks.put(method.name + method.desc, mark);
        pending.add(method);
      } else if ((method.access & Opcodes.ACC_SYNTHETIC) != 0 || method.name.contains("$lambda")) {
        synthetic.put(method.name + method.desc, method);
      }
    }
    for (MethodNode method = pending.poll(); method != null; method = pending.poll()) {
      Mark mark = marks.getOrDefault(method.name + method.desc, NONE);
      for (AbstractInsnNode instruction : method.instructions) {
        MethodNode part = synthetic.remove(partCalledBy(instruction, node.name));
        if (part != null) {
          marks.put(part.name + part.desc, mark);
          pending.add(part);
        }
      }
    }
    return marks;
  }

  /** Returns the name and descriptor of the lambda or the piece that an instruction uses, or "". */
  private static String partCalledBy(AbstractInsnNode instruction, String owner) {
    if (instruction instanceof InvokeDynamicInsnNode call
        && call.bsmArgs.length > 1
        && call.bsmArgs[1] instanceof Handle body
        && body.getOwner().equals(owner)) {
      return body.getName() + body.getDesc();
    }
    return instruction instanceof MethodInsnNode call
            && call.owner.equals(owner)
            && call.name.contains("$rodata$")
        ? call.name + call.desc
        : "";
  }

  public Mark or(Mark fallback) {
    return this == NONE ? fallback : this;
  }

  public Mark strongest(Mark other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
