package io.github.rodata.splitter.internal.graph;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** What each instruction does to the types of the operands and variables. */
final class Effects {
  /**
   * Two characters for each opcode up to {@code monitorexit}: how many values it takes, and the
   * kind that it gives. A star stands for what depends on an operand or on the values.
   */
  private static final String TABLE =
      "0-0N0I0I0I0I0I0I0I0J0J0F0F0F0D0D0I0I0*0*0*" // nop to ldc2_w
          + "0*".repeat(25) // the loads
          + "2I2J2F2D2*2I2I2I" // the array loads
          + "1-".repeat(25) // the stores
          + "3-".repeat(8) // the array stores
          + "**".repeat(9) // pop to swap
          + "2I2J2F2D".repeat(5) // add to rem
          + "1I1J1F1D" // neg
          + "2I2J".repeat(6) // shl to xor
          + "0-1J1F1D1I1F1D1I1J1D1I1J1F1I1I1I" // iinc and the conversions
          + "2I".repeat(5) // the comparisons
          + "1-".repeat(6) // ifeq to ifle
          + "2-".repeat(8) // if_icmpeq to if_acmpne
          + "0-0-0-1-1-1-1-1-1-1-0-" // goto to return
          + "0*1-1*2-" // the fields
          + "**".repeat(5) // the calls
          + "0*1*1*1I1-1*1I1-1-" // new to monitorexit
          + "0-**1-1-"; // wide to ifnonnull

  private static final String ARRAY_ELEMENTS = "ZCFDBSIJ";

  private Effects() {}

  /**
   * Returns the types after a node, and sets its floor.
   *
   * @param unconstructedSlots where an object may wait for its constructor
   */
  static Frame after(Node node, Value host, BitSet unconstructedSlots) {
    Frame before = node.frame;
    Operands stack = before.stack();
    int opcode = node.opcode;
    if (opcode == Node.PLACE) {
      node.floor = stack.depth();
      return before;
    } else if (opcode >= Opcodes.POP && opcode <= Opcodes.SWAP) {
      return before.with(shuffle(node));
    }
    Operands rest = stack.pop(operandCount(node));
    node.floor = rest.depth();
    if (node.isStore()) {
      return new Frame(rest, store(before.references(), requireNonNull(node.variable), stack));
    } else if (node.callsConstructor()) {
      Value object = stack.from(rest.depth()).get(0);
      return construct(before.with(rest), object, host, unconstructedSlots);
    }
    Value result = result(node);
    return before.with(result == null ? rest : rest.push(result));
  }

  private static int operandCount(Node node) {
    if (node.insn instanceof MethodInsnNode call) {
      return Type.getArgumentCount(call.desc) + (node.opcode == Opcodes.INVOKESTATIC ? 0 : 1);
    } else if (node.insn instanceof InvokeDynamicInsnNode call) {
      return Type.getArgumentCount(call.desc);
    } else if (node.insn instanceof MultiANewArrayInsnNode array) {
      return array.dims;
    }
    return TABLE.charAt(2 * node.opcode) - '0';
  }

  private static @Nullable Value result(Node node) {
    return switch (TABLE.charAt(2 * node.opcode + 1)) {
      case '-' -> null;
      case 'N' -> Value.NULL;
      case 'I' -> Value.INT;
      case 'J' -> Value.LONG;
      case 'F' -> Value.FLOAT;
      case 'D' -> Value.DOUBLE;
      default -> dependentResult(node);
    };
  }

  private static @Nullable Value dependentResult(Node node) {
    if (node.variable != null) {
      return node.frame.typeOf(node.variable);
    } else if (node.opcode == Opcodes.AALOAD) {
      return node.frame.stack().peek(1).element();
    } else if (node.opcode == Opcodes.NEW) {
      return Value.madeBy((TypeInsnNode) requireNonNull(node.insn));
    }
    Type type = resultType(requireNonNull(node.insn));
    return type.getSort() == Type.VOID ? null : Value.of(type);
  }

  private static Type resultType(AbstractInsnNode insn) {
    if (insn instanceof MethodInsnNode call) {
      return Type.getReturnType(call.desc);
    } else if (insn instanceof FieldInsnNode field) {
      return Type.getType(field.desc);
    } else if (insn instanceof LdcInsnNode constant) {
      return constantType(constant.cst);
    } else if (insn instanceof InvokeDynamicInsnNode call) {
      return Type.getReturnType(call.desc);
    } else if (insn instanceof MultiANewArrayInsnNode array) {
      return Type.getType(array.desc);
    } else if (insn instanceof IntInsnNode array) {
      return Type.getType("[" + ARRAY_ELEMENTS.charAt(array.operand - Opcodes.T_BOOLEAN));
    }
    Type named = Type.getObjectType(((TypeInsnNode) insn).desc);
    return insn.getOpcode() == Opcodes.ANEWARRAY ? Type.getType("[" + named) : named;
  }

  private static Type constantType(Object constant) {
    if (constant instanceof Type type) {
      return Type.getType(type.getSort() == Type.METHOD ? MethodType.class : Class.class);
    } else if (constant instanceof ConstantDynamic dynamic) {
      return Type.getType(dynamic.getDescriptor());
    } else if (constant instanceof Handle) {
      return Type.getType(MethodHandle.class);
    }
    return Type.getType(MethodType.methodType(constant.getClass()).unwrap().returnType());
  }

  private static IntMap<Value> store(IntMap<Value> references, Variable variable, Operands stack) {
    if (variable.kind() == Kind.REFERENCE) {
      return references.with(variable.slot(), stack.peek(0));
    }
    IntMap<Value> rest = references.with(variable.slot(), null);
    return variable.kind().words() == 2 ? rest.with(variable.slot() + 1, null) : rest;
  }

  private static Frame construct(Frame frame, Value object, Value host, BitSet slots) {
    Value constructed = object.creator() == null ? host : Value.of(object.type());
    List<Value> above = new ArrayList<>();
    Operands stack = frame.stack();
    // The usual single copy is on top, and then what lies below is not rebuilt.
    for (Operands rest = stack; rest.hasUnconstructed(); rest = rest.pop(1)) {
      above.add(0, rest.peek(0).equals(object) ? constructed : rest.peek(0));
      if (rest.peek(0).equals(object)) {
        stack = rest.pop(1).push(above);
      }
    }
    IntMap<Value> references = frame.references();
    for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
      references =
          object.equals(references.get(slot)) ? references.with(slot, constructed) : references;
    }
    return new Frame(stack, references);
  }

  /** The instructions from {@code pop} to {@code swap} count words, and the stack has values. */
  private static Operands shuffle(Node node) {
    Operands stack = node.frame.stack();
    int opcode = node.opcode;
    boolean takesTwoWords =
        opcode == Opcodes.POP2 || (opcode >= Opcodes.DUP2 && opcode < Opcodes.SWAP);
    Operands below = popWords(stack, takesTwoWords ? 2 : 1);
    if (opcode <= Opcodes.POP2) {
      node.floor = below.depth();
      return below;
    }
    Operands rest = popWords(below, opcode == Opcodes.SWAP ? 1 : (opcode - Opcodes.DUP) % 3);
    node.floor = rest.depth();
    List<Value> top = stack.from(below.depth());
    Operands after = rest.push(top).push(below.from(rest.depth()));
    return opcode == Opcodes.SWAP ? after : after.push(top);
  }

  private static Operands popWords(Operands stack, int words) {
    Operands rest = stack;
    while (rest.words() > stack.words() - words) {
      rest = rest.pop(1);
    }
    return rest;
  }
}
