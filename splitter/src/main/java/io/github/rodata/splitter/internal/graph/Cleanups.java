package io.github.rodata.splitter.internal.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Rule S11: marks the code in which no piece may start. The call of a piece can overflow the stack.
 * Just before a {@code try} that would leak what the {@code finally} releases, and in a handler or
 * a {@code finally} it would skip the release.
 */
public final class Cleanups {
  /** How many instructions may lie between taking something and the {@code try} that guards it. */
  private static final int BEFORE_TRY = 16;

  /** A copy of a {@code finally} may start with a few instructions more, as to keep a result. */
  private static final int BEFORE_COPY = 6;

  private final List<Node> nodes;
  private final int most;
  private final Map<Node, List<Node>> handlers = new HashMap<>();

  private Cleanups(Graph graph, int most) {
    this.nodes = graph.nodes();
    this.most = most;
  }

  /** Marks at most so many instructions of each handler. */
  public static void mark(Graph graph, int most) {
    Cleanups cleanups = new Cleanups(graph, most);
    for (Node node : graph.nodes()) {
      if (node.opcode != Node.PLACE) {
        node.forEachSuccessor(next -> cleanups.cross(node, next.resolve()));
      }
    }
    for (Node node : graph.nodes()) {
      Node handler = Catch.onOverflow(node.catches);
      if (handler != null) {
        cleanups.markHandler(handler);
      }
    }
  }

  private void cross(Node from, Node to) {
    if (Objects.equals(from.catches, to.catches)) {
      return;
    }
    List<Node> before = Catch.list(from.catches).stream().map(Catch::handler).toList();
    List<Node> after = Catch.list(to.catches).stream().map(Catch::handler).toList();
    Node entered = Catch.onOverflow(to.catches);
    if (entered != null && !before.contains(entered)) {
      // A call could overflow in the original too, so what comes before it is no safer there.
      for (int i = from.index;
          i > Math.max(0, from.index - BEFORE_TRY) && !nodes.get(i).isCall();
          i--) {
        nodes.get(i).critical = true;
      }
    }
    // A compiler also leaves a try for other reasons, so a copy must start as its handler does.
    int copied = 0;
    for (Catch left = from.catches; left != null; left = left.next()) {
      if (left.handler().equals(Catch.onOverflow(left)) && !after.contains(left.handler())) {
        List<Node> handler = markHandler(left.handler());
        Node effect = handler.stream().filter(Cleanups::hasEffect).findFirst().orElse(null);
        if (effect != null
            && walk(to, copied + handler.indexOf(effect) + BEFORE_COPY, node -> true).stream()
                .anyMatch(node -> doesTheSame(node, effect))) {
          copied += handler.size();
        }
      }
    }
    walk(to, copied, node -> true).forEach(node -> node.critical = true);
  }

  private static boolean hasEffect(Node node) {
    int opcode = node.opcode;
    return node.isCall()
        || opcode == Opcodes.PUTFIELD
        || opcode == Opcodes.PUTSTATIC
        || opcode == Opcodes.MONITOREXIT
        || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE);
  }

  private static boolean doesTheSame(Node one, Node other) {
    return one.opcode == other.opcode && name(one).equals(name(other));
  }

  private static String name(Node node) {
    return node.insn instanceof MethodInsnNode call
        ? call.name
        : node.insn instanceof FieldInsnNode field ? field.name : "";
  }

  /** A handler ends where other code joins it. Returns its code. */
  private List<Node> markHandler(Node handler) {
    return handlers.computeIfAbsent(
        handler,
        unused -> {
          List<Node> code =
              walk(
                  handler, most, node -> node.equals(handler) || node.firstSource >= handler.index);
          code.forEach(node -> node.critical = true);
          return code;
        });
  }

  /** Returns at most so many nodes, the nearest first. */
  private static List<Node> walk(Node start, int count, Predicate<Node> belongs) {
    Set<Node> found = new LinkedHashSet<>();
    Deque<Node> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty() && found.size() < count) {
      Node node = pending.remove();
      if (belongs.test(node) && found.add(node)) {
        node.forEachSuccessor(pending::add);
      }
    }
    return List.copyOf(found);
  }
}
