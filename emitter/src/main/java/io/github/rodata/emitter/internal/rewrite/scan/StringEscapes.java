package io.github.rodata.emitter.internal.rewrite.scan;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Finds the strings that go only to code that reads their characters (rule R15). Any other could
 * become the key of a weak map, or have its identity hash code taken.
 *
 * <p>It follows a string through variables, new arrays and the class's own static methods. An array
 * that holds it then counts as the string.
 */
final class StringEscapes {
  /** These neither keep nor return an operand. */
  private static final Set<String> READERS =
      Set.of(
          "java/lang/String.getBytes",
          "java/lang/String.getChars",
          "java/lang/String.toCharArray",
          "java/lang/StringBuffer.<init>",
          "java/lang/StringBuffer.append",
          "java/lang/StringBuilder.<init>",
          "java/lang/StringBuilder.append",
          "java/math/BigInteger.<init>",
          "java/util/Base64$Decoder.decode",
          "java/util/HexFormat.parseHex",
          "com/google/protobuf/Descriptors$FileDescriptor.internalBuildGeneratedFileFrom",
          "org/antlr/v4/runtime/misc/Utils.join");

  /** An instruction that takes a value, and all its operands. */
  private record Use(
      AbstractInsnNode instruction, int position, List<? extends SourceValue> operands) {}

  /** The instruction that gives a value, or one that stands for a parameter. */
  private record Source(MethodNode method, AbstractInsnNode instruction) {}

  private final ClassNode node;
  private final Map<MethodNode, Flow> flows = new HashMap<>();
  private final Set<Source> onlyRead = new HashSet<>();

  StringEscapes(ClassNode node) {
    this.node = node;
  }

  /** Returns whether the string that an instruction pushes is only ever read. */
  boolean isOnlyRead(MethodNode method, AbstractInsnNode push) {
    Set<Source> seen = new HashSet<>();
    Deque<Source> pending = new ArrayDeque<>(List.of(new Source(method, push)));
    for (Source source = pending.poll(); source != null; source = pending.poll()) {
      if (!onlyRead.contains(source) && seen.add(source)) {
        Flow flow = flowOf(source.method);
        if (!flow.understood) {
          return false;
        }
        for (Use use : flow.uses.getOrDefault(source.instruction, Set.of())) {
          if (!follow(source.method, use, pending)) {
            return false;
          }
        }
      }
    }
    onlyRead.addAll(seen);
    return true;
  }

  /** Adds the values through which a use passes the string on, or returns false if it escapes. */
  private boolean follow(MethodNode method, Use use, Deque<Source> pending) {
    if (use.instruction instanceof MethodInsnNode call) {
      return reads(call) || followCall(call, use.position, pending);
    }
    if (use.instruction instanceof InvokeDynamicInsnNode call) {
      return call.bsm.getOwner().equals("java/lang/invoke/StringConcatFactory");
    }
    return switch (use.instruction.getOpcode()) {
      case Opcodes.ARRAYLENGTH, Opcodes.IFNULL, Opcodes.IFNONNULL -> true;
      case Opcodes.AALOAD, Opcodes.CHECKCAST -> pending.add(new Source(method, use.instruction));
      case Opcodes.AASTORE -> use.position == 0 || followArray(method, use, pending);
      default -> false;
    };
  }

  private static boolean reads(MethodInsnNode call) {
    return READERS.contains(call.owner + "." + call.name)
        || (call.owner.equals("java/lang/String")
            && Type.getReturnType(call.desc).getSort() < Type.ARRAY);
  }

  private boolean followCall(MethodInsnNode call, int position, Deque<Source> pending) {
    if (call.getOpcode() == Opcodes.INVOKESTATIC && call.owner.equals(node.name)) {
      for (MethodNode callee : node.methods) {
        if (callee.name.equals(call.name) && callee.desc.equals(call.desc)) {
          AbstractInsnNode parameter = flowOf(callee).parameters.get(position);
          return parameter != null && pending.add(new Source(callee, parameter));
        }
      }
    }
    return false;
  }

  /** Only for an array that the method made are all other references to it known. */
  private static boolean followArray(MethodNode method, Use store, Deque<Source> pending) {
    Set<AbstractInsnNode> arrays = store.operands.get(0).insns;
    arrays.forEach(array -> pending.add(new Source(method, array)));
    return arrays.stream().allMatch(array -> array.getOpcode() == Opcodes.ANEWARRAY);
  }

  private Flow flowOf(MethodNode method) {
    return flows.computeIfAbsent(method, key -> new Flow(node.name, key));
  }

  /** The uses of each value of one method. A copy of a value has the same source. */
  private static final class Flow extends SourceInterpreter {
    final Map<AbstractInsnNode, Set<Use>> uses = new HashMap<>();
    final Map<Integer, AbstractInsnNode> parameters = new HashMap<>();
    boolean understood;

    Flow(String owner, MethodNode method) {
      super(Opcodes.ASM9);
      try {
        understood = new Analyzer<>(this).analyze(owner, method).length > 0;
      } catch (AnalyzerException e) {
        understood = false;
      }
    }

    @Override
    public SourceValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
      AbstractInsnNode parameter = new InsnNode(Opcodes.NOP);
      parameters.put(parameters.size(), parameter);
      return new SourceValue(type.getSize(), parameter);
    }

    @Override
    public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
      return value;
    }

    @Override
    public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
      note(instruction, List.of(value));
      return super.unaryOperation(instruction, value);
    }

    @Override
    public SourceValue binaryOperation(AbstractInsnNode instruction, SourceValue a, SourceValue b) {
      note(instruction, List.of(a, b));
      return super.binaryOperation(instruction, a, b);
    }

    @Override
    public SourceValue ternaryOperation(
        AbstractInsnNode instruction, SourceValue a, SourceValue b, SourceValue c) {
      note(instruction, List.of(a, b, c));
      return super.ternaryOperation(instruction, a, b, c);
    }

    @Override
    public SourceValue naryOperation(
        AbstractInsnNode instruction, List<? extends SourceValue> values) {
      note(instruction, values);
      return super.naryOperation(instruction, values);
    }

    private void note(AbstractInsnNode instruction, List<? extends SourceValue> operands) {
      for (int position = 0; position < operands.size(); position++) {
        for (AbstractInsnNode source : operands.get(position).insns) {
          uses.computeIfAbsent(source, key -> new HashSet<>())
              .add(new Use(instruction, position, operands));
        }
      }
    }
  }
}
