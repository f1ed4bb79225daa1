package io.github.rodata.splitter.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
    Sources sources = new Sources(nodes);
    BitSet pending = new BitSet();
    pending.set(0, nodes.size());
    while (!pending.isEmpty()) {
      for (int i = pending.length() - 1; i >= 0; i = pending.previousSetBit(i - 1)) {
        pending.clear(i);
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
          sources.mark(i, pending);
        }
      }
    }
    return needed;
  }

  /** The edges that lead to each node, as linked lists in arrays. */
  private static final class Sources {
    private final int[] latest;
    private int[] edges = new int[64];
    private int used = 2;

    Sources(List<Node> nodes) {
      latest = new int[nodes.size()];
      nodes.forEach(source -> source.forEachEdge(target -> add(source.index, target.index)));
    }

    private void add(int source, int target) {
      if (used == edges.length) {
        edges = Arrays.copyOf(edges, 2 * used);
      }
      edges[used] = source;
      edges[used + 1] = latest[target];
      latest[target] = used;
      used += 2;
    }

    void mark(int target, BitSet marks) {
      for (int edge = latest[target]; edge != 0; edge = edges[edge + 1]) {
        marks.set(edges[edge]);
      }
    }
  }
}
