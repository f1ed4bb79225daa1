package io.github.rodata.emitter.internal.rewrite.scan;

import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.model.classfile.Jumps;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import io.github.rodata.emitter.internal.rewrite.literal.Frequency;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Finds the sites that run once: those outside loops, in {@code <clinit>} or in a private static
 * method whose only call is such a site, or in a resource bundle's {@code getContents}.
 *
 * <p>Every cycle through an instruction has an edge that leads from it or after it to it or before
 * it. So an instruction that no backward edge spans is in no loop, and one that no forward edge or
 * return passes is always reached.
 */
final class Frequencies {
  private record Call(MethodNode caller, AbstractInsnNode instruction) {}

  private record Flow(BitSet repeated, BitSet skippable) {}

  private final Map<String, List<Call>> calls = new HashMap<>();
  private final Map<MethodNode, Flow> flows = new HashMap<>();
  private final Map<MethodNode, Frequency> methods = new HashMap<>();
  private final Predicate<String> usedIndirectly;
  private final boolean isBundle;

  /** Takes a test of whether a method handle or a nestmate refers to a member's name. */
  Frequencies(ClassNode node, Predicate<String> usedIndirectly) {
    this.usedIndirectly = usedIndirectly;
    this.isBundle = "java/util/ListResourceBundle".equals(node.superName);
    Set<String> privateStatic = new HashSet<>();
    int wanted = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC;
    for (MethodNode method : node.methods) {
      if ((method.access & wanted) == wanted) {
        privateStatic.add(method.name + method.desc);
      }
    }
    for (MethodNode method : node.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof MethodInsnNode call
            && call.getOpcode() == Opcodes.INVOKESTATIC
            && call.owner.equals(node.name)
            && privateStatic.contains(call.name + call.desc)) {
          calls
              .computeIfAbsent(call.name + call.desc, key -> new ArrayList<>())
              .add(new Call(method, call));
        }
      }
    }
  }

  Frequency of(MethodNode method, AbstractInsnNode instruction) {
    Frequency outer = of(method);
    if (outer == Frequency.MANY) {
      return outer;
    }
    Flow flow = flows.computeIfAbsent(method, Frequencies::flow);
    int index = method.instructions.indexOf(instruction);
    if (flow.repeated.get(index)) {
      return Frequency.MANY;
    }
    return outer.times(flow.skippable.get(index) ? Frequency.AT_MOST_ONCE : Frequency.ONCE);
  }

  Frequency of(MethodNode method) {
    if (ClassScan.isInitializer(method.name, method.desc)) {
      return Frequency.ONCE;
    }
    if (isBundle
        && method.name.equals(ClassFile.BUNDLE_CONTENTS)
        && method.desc.equals("()[[Ljava/lang/Object;")) {
      // The JDK asks a bundle for its contents once, and caches the bundle.
      return Frequency.AT_MOST_ONCE;
    }
    // MANY stands while the callers are followed, which ends a cycle of calls.
    Frequency known = methods.putIfAbsent(method, Frequency.MANY);
    if (known != null) {
      return known;
    }
    List<Call> callers = calls.getOrDefault(method.name + method.desc, List.of());
    if (callers.size() != 1) {
      return Frequency.MANY;
    }
    Frequency frequency = of(callers.get(0).caller, callers.get(0).instruction);
    if (frequency == Frequency.MANY || usedIndirectly.test(method.name)) {
      return Frequency.MANY;
    }
    methods.put(method, frequency);
    return frequency;
  }

  private static Flow flow(MethodNode method) {
    InsnList code = method.instructions;
    Flow flow = new Flow(new BitSet(), new BitSet());
    for (AbstractInsnNode instruction : code) {
      int index = code.indexOf(instruction);
      int opcode = instruction.getOpcode();
      for (LabelNode target : Jumps.targets(instruction)) {
        addEdge(flow, index, code.indexOf(target));
      }
      if (opcode == Opcodes.RET) {
        flow.repeated.set(0, code.size());
      } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
        addEdge(flow, index, code.size());
      }
    }
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      int handler = code.indexOf(block.handler);
      addEdge(flow, code.indexOf(block.start), handler);
      if (handler < code.indexOf(block.end)) {
        addEdge(flow, code.indexOf(block.end), handler);
      }
    }
    return flow;
  }

  private static void addEdge(Flow flow, int from, int to) {
    if (to <= from) {
      flow.repeated.set(to, from + 1);
    } else {
      flow.skippable.set(from + 1, to);
    }
  }
}
