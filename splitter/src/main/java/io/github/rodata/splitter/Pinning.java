package io.github.rodata.splitter;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Node;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Pins the instructions that must stay in the root, and bundles those that must stay together. */
final class Pinning {
  private final ClassNode host;
  private final Set<String> finalFields = new HashSet<>();

  Pinning(ClassNode host) {
    this.host = host;
    host.fields.stream()
        .filter(field -> (field.access & Opcodes.ACC_FINAL) != 0)
        .forEach(field -> finalFields.add(field.name + ':' + field.desc));
  }

  /**
   * @param alsoPinned says which instructions stay beyond those that the JVM demands
   */
  void mark(Graph graph, Predicate<Node> alsoPinned) {
    List<Node> nodes = graph.nodes();
    for (Node node : nodes) {
      // Clojure clears "this" to free it, which a piece could not do for its caller.
      boolean clearsThis =
          node.hasThis() && node.isStore() && requireNonNull(node.variable).slot() == 0;
      node.pinned = clearsThis || assignsFinal(node.insn) || alsoPinned.test(node);
      if (node.isBeforeConstruction()
          && (clearsThis || (node.catches != null && constructsThis(node)))) {
        throw new Unsplittable(Obstacle.UNCONSTRUCTED);
      }
      Node before = nodes.get(Math.max(0, node.index() - 1));
      if (node.opcode == Opcodes.MONITORENTER || node.opcode == Opcodes.MONITOREXIT) {
        // The JIT pairs locks by following their object from its variable.
        node.bundled |= before.variable != null;
        before.bundled |= before.isStore() && nodes.get(before.index() - 1).opcode == Opcodes.DUP;
      } else if (node.opcode == Opcodes.ATHROW && before.insn instanceof MethodInsnNode call) {
        // Lombok finds and removes this call by the instruction after it.
        node.bundled = call.owner.equals("lombok/Lombok");
      }
    }
  }

  private static boolean constructsThis(Node node) {
    return node.callsConstructor() && !requireNonNull(node.next).isBeforeConstruction();
  }

  private boolean assignsFinal(@Nullable AbstractInsnNode insn) {
    return insn instanceof FieldInsnNode field
        && (insn.getOpcode() == Opcodes.PUTFIELD || insn.getOpcode() == Opcodes.PUTSTATIC)
        && field.owner.equals(host.name)
        && finalFields.contains(field.name + ':' + field.desc);
  }
}
