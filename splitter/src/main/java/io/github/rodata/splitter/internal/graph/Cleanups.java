package io.github.rodata.splitter.internal.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Rule S11: marks the code in which no piece may start. The call of a piece can overflow the stack.
 * Just before a {@code try} that would leak what the {@code finally} releases, and in a handler or
 * a {@code finally} it would skip the release.
 */
public final class Cleanups {
  /** How many instructions may lie between taking something and the {@code try} that guards it. */
  private static final int BEFORE_TRY = 16;

  /** A compiler's copy of a {@code finally} lacks the store, the load and the throw. */
  private static final int RETHROW = 3;

  private final List<Node> nodes;
  private final int most;
  private final Map<Node, Integer> lengths = new HashMap<>();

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
    int copied = 0;
    for (Catch left : Catch.list(from.catches)) {
      if (left.catchesAll() && !after.contains(left.handler())) {
        copied += Math.max(0, markHandler(left.handler()) - RETHROW);
      }
    }
    markFrom(to, copied, node -> true);
  }

  /** A handler ends where other code joins it. Returns its length. */
  private int markHandler(Node handler) {
    return lengths.computeIfAbsent(
        handler,
        unused ->
            markFrom(
                handler, most, node -> node.equals(handler) || node.firstSource >= handler.index));
  }

  private static int markFrom(Node start, int count, Predicate<Node> belongs) {
    Set<Node> marked = new HashSet<>();
    Deque<Node> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty() && marked.size() < count) {
      Node node = pending.remove();
      if (belongs.test(node) && marked.add(node)) {
        node.critical = true;
        node.forEachSuccessor(pending::add);
      }
    }
    return marked.size();
  }
}
