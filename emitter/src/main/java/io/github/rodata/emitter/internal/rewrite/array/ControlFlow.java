package io.github.rodata.emitter.internal.rewrite.array;

import io.github.rodata.emitter.internal.model.classfile.Jumps;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** The instructions of a method by index, and the ways in which control gets to them. */
final class ControlFlow {
  private final MethodNode method;
  private final AbstractInsnNode[] nodes;
  private final Map<LabelNode, Integer> jumpsTo = new HashMap<>();
  private final Set<LabelNode> tryEdges = new HashSet<>();

  ControlFlow(MethodNode method) {
    this.method = method;
    this.nodes = method.instructions.toArray();
    for (AbstractInsnNode node : nodes) {
      Jumps.targets(node).forEach(target -> jumpsTo.merge(target, 1, Integer::sum));
    }
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      tryEdges.addAll(List.of(block.start, block.end, block.handler));
    }
  }

  int size() {
    return nodes.length;
  }

  /** Returns null for -1, so that a failed {@link #next} matches nothing. */
  @Nullable AbstractInsnNode at(int index) {
    return index < 0 ? null : nodes[index];
  }

  int opcode(int index) {
    return index < 0 ? -1 : nodes[index].getOpcode();
  }

  /** Returns the local that an instruction with this opcode names, or -1. */
  int local(int index, int opcode) {
    return opcode(index) == opcode ? ((VarInsnNode) nodes[index]).var : -1;
  }

  /** Returns the next instruction, or -1 if it has an annotation or another way leads to it. */
  int next(int index) {
    for (int i = index + 1; index >= 0 && i < nodes.length; i++) {
      AbstractInsnNode node = nodes[i];
      if (node instanceof FrameNode
          || (node instanceof LabelNode && (jumpsTo.containsKey(node) || tryEdges.contains(node)))
          || isAnnotated(node)) {
        return -1;
      }
      if (node.getOpcode() > Opcodes.NOP) {
        return i;
      }
    }
    return -1;
  }

  static boolean isAnnotated(AbstractInsnNode node) {
    return node.visibleTypeAnnotations != null || node.invisibleTypeAnnotations != null;
  }

  boolean isInTry(int index) {
    return method.tryCatchBlocks.stream()
        .anyMatch(block -> indexOf(block.start) < index && index < indexOf(block.end));
  }

  /** Returns whether a local has a name in the debug information anywhere between two indexes. */
  boolean isNamed(int local, int from, int to) {
    return method.localVariables != null
        && method.localVariables.stream()
            .anyMatch(v -> v.index == local && indexOf(v.start) <= to && indexOf(v.end) > from);
  }

  /** Returns whether nothing can read what a local holds after an instruction. */
  boolean isDeadAfter(int local, int index) {
    Set<Integer> seen = new HashSet<>();
    Deque<Integer> starts = new ArrayDeque<>(List.of(index + 1));
    method.tryCatchBlocks.forEach(block -> starts.add(indexOf(block.handler)));
    for (Integer start = starts.poll(); start != null; start = starts.poll()) {
      for (int i = start;
          i < nodes.length && seen.add(i) && local(i, Opcodes.ASTORE) != local;
          i++) {
        if (local(i, Opcodes.ALOAD) == local || opcode(i) == Opcodes.RET) {
          return false;
        }
        Jumps.targets(nodes[i]).forEach(target -> starts.add(indexOf(target)));
        if (endsBlock(opcode(i))) {
          break;
        }
      }
    }
    return true;
  }

  /**
   * Returns the store that ends the code for an element, or -1 unless that code is self-contained:
   * it is entered at its start, does not loop, and touches neither the stack below it nor {@code
   * arrayLocal}.
   */
  int endOfElement(int start, int arrayLocal) {
    Map<LabelNode, Frame<BasicValue>> ahead = new HashMap<>();
    Map<LabelNode, Integer> jumps = new HashMap<>();
    Frame<BasicValue> stack = new StackOnly(method.maxStack);
    for (int i = start; i < nodes.length; i++) {
      AbstractInsnNode node = nodes[i];
      int opcode = node.getOpcode();
      if (node instanceof LabelNode label) {
        if (tryEdges.contains(label) || !Objects.equals(jumps.get(label), jumpsTo.get(label))) {
          return -1;
        }
        stack = jumps.containsKey(label) ? ahead.remove(label) : stack;
      } else if (opcode >= 0) {
        if (stack == null
            || opcode == Opcodes.JSR
            || opcode == Opcodes.RET
            || (node instanceof VarInsnNode variable && touches(variable, arrayLocal))) {
          return -1;
        }
        if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE && stack.getStackSize() == 1) {
          return ahead.isEmpty() ? i : -1;
        }
        try {
          stack.execute(node, StackOnly.SIZES);
        } catch (AnalyzerException | IndexOutOfBoundsException reachesBelow) {
          return -1;
        }
        for (LabelNode target : Jumps.targets(node)) {
          jumps.merge(target, 1, Integer::sum);
          ahead.put(target, new StackOnly(method.maxStack).init(stack));
        }
        stack = endsBlock(opcode) ? null : stack;
      }
    }
    return -1;
  }

  private static boolean touches(VarInsnNode variable, int local) {
    boolean wide = variable.getOpcode() == Opcodes.LSTORE || variable.getOpcode() == Opcodes.DSTORE;
    return variable.var == local || (wide && variable.var + 1 == local);
  }

  private static boolean endsBlock(int opcode) {
    return opcode == Opcodes.GOTO
        || opcode == Opcodes.ATHROW
        || (opcode >= Opcodes.RET && opcode <= Opcodes.RETURN);
  }

  private int indexOf(LabelNode label) {
    return method.instructions.indexOf(label);
  }

  /** A frame that follows the sizes of the values on the stack, and has no locals. */
  private static final class StackOnly extends Frame<BasicValue> {
    static final BasicInterpreter SIZES =
        new BasicInterpreter(Opcodes.ASM9) {
          @Override
          public BasicValue copyOperation(AbstractInsnNode instruction, BasicValue value) {
            int opcode = instruction.getOpcode();
            return opcode == Opcodes.LLOAD || opcode == Opcodes.DLOAD
                ? BasicValue.LONG_VALUE
                : value;
          }
        };

    StackOnly(int maxStack) {
      super(0, maxStack);
    }

    @Override
    public BasicValue getLocal(int index) {
      return BasicValue.INT_VALUE;
    }

    @Override
    public void setLocal(int index, BasicValue value) {}
  }
}
