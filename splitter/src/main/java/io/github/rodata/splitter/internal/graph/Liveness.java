package io.github.rodata.splitter.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;

/** Finds the variables whose value may still be read. */
public final class Liveness {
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
        backwards(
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

  /**
   * Returns for each node what is needed on some path from it. A handler's needs hold before every
   * instruction that it covers, as they do for the verifier.
   *
   * @param transfer turns what is needed after an instruction into what is needed before it
   */
  public static <T> List<IntMap<T>> backwards(
      List<Node> nodes, BiFunction<Node, IntMap<T>, IntMap<T>> transfer) {
    List<IntMap<T>> needed = new ArrayList<>(Collections.nCopies(nodes.size(), IntMap.empty()));
    // A change at the target of a backward edge is the only reason to look at later code again.
    for (int from = nodes.size() - 1; from >= 0; ) {
      int again = -1;
      for (int i = from; i >= 0; i--) {
        Node node = nodes.get(i);
        IntMap<T> after = node.next == null ? IntMap.empty() : needed.get(node.next.index);
        for (Node target : node.targets) {
          after = after.union(needed.get(target.index));
        }
        IntMap<T> before = transfer.apply(node, after);
        for (Catch each = node.catches; each != null; each = each.next()) {
          before = before.union(needed.get(each.handler().index));
        }
        if (before.size() > needed.get(i).size()) {
          needed.set(i, before);
          again = node.lastSource >= i ? Math.max(again, node.lastSource) : again;
        }
      }
      from = again;
    }
    return needed;
  }
}
