package io.github.rodata.splitter.internal.graph;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Finds the locks that each instruction holds. One frame must take a lock and release it. */
final class Locks {
  private final BitSet reached = new BitSet();
  private final Deque<Node> pending = new ArrayDeque<>();
  private boolean nest = true;

  private Locks() {}

  /** Returns whether all paths agree. */
  static boolean find(List<Node> nodes) {
    nodes.forEach(node -> node.lock = null);
    if (nodes.stream().noneMatch(Locks::isLocking)) {
      return true;
    }
    Locks locks = new Locks();
    locks.arrive(nodes.get(0), null);
    while (!locks.pending.isEmpty()) {
      locks.leave(locks.pending.pop());
    }
    return locks.nest && nodes.stream().allMatch(node -> releasesInnermost(node, nodes));
  }

  /** Compilers keep the locked object in a variable, and the JIT pairs locks by that. */
  private static boolean releasesInnermost(Node node, List<Node> nodes) {
    if (node.opcode != Opcodes.MONITOREXIT || node.lock == null) {
      return true;
    }
    Node load = nodes.get(node.index - 1);
    return load.isLoad() && Objects.equals(load.variable, nodes.get(node.lock.index - 1).variable);
  }

  private static boolean isLocking(Node node) {
    return node.opcode == Opcodes.MONITORENTER || node.opcode == Opcodes.MONITOREXIT;
  }

  private void leave(Node node) {
    Node after = heldAfter(node);
    node.forEachSuccessor(successor -> arrive(successor, after));
    if (node.canThrow()) {
      for (Catch each : Catch.list(node.catches)) {
        arrive(each.handler(), node.lock);
        if (each.catchesAll()) {
          return;
        }
      }
    }
    if (node.lock != null && (node.canThrow() || node.isReturn())) {
      nest = false;
    }
  }

  private @Nullable Node heldAfter(Node node) {
    if (node.opcode != Opcodes.MONITOREXIT) {
      return node.opcode == Opcodes.MONITORENTER ? node : node.lock;
    }
    nest &= node.lock != null;
    return node.lock == null ? null : node.lock.lock;
  }

  private void arrive(Node node, @Nullable Node lock) {
    if (reached.get(node.index)) {
      nest &= Objects.equals(node.lock, lock);
    } else {
      reached.set(node.index);
      node.lock = lock;
      pending.push(node);
    }
  }
}
