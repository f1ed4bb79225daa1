package io.github.rodata.splitter.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Finds the variables whose value may still be read. */
final class Liveness {
  private Liveness() {}

  /** A call of an instance piece can come anywhere, so {@code this} is live while slot 0 has it. */
  static void findThis(Graph graph) {
    Deque<Node> lost = new ArrayDeque<>();
    for (Node node : graph.nodes()) {
      node.hasThis = graph.hasReceiver();
      if (node.hasThis && node.isStore() && requireNonNull(node.variable).slot() == 0) {
        node.forEachSuccessor(lost::push);
      }
    }
    while (!lost.isEmpty()) {
      Node node = lost.pop();
      if (node.hasThis) {
        node.hasThis = false;
        node.forEachEdge(lost::push);
      }
    }
  }

  static void find(List<Node> nodes) {
    List<IntMap<Variable>> live =
        Flow.backwards(
            nodes,
            (node, after) -> {
              IntMap<Variable> before = after;
              if (node.variable != null) {
                before = before.with(node.variable.key(), node.read());
              }
              return node.hasThis ? before.with(Variable.THIS.key(), Variable.THIS) : before;
            });
    nodes.forEach(node -> node.live = live.get(node.index));
  }
}
