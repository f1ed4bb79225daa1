package io.github.rodata.splitter.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/** Solves data-flow problems whose facts are sets that grow where paths meet. */
public final class Flow {
  private Flow() {}

  /**
   * Returns for each node what holds on some path to it. A handler gets what holds before each
   * instruction that it covers.
   *
   * @param transfer turns what holds before an instruction into what holds after it
   */
  public static <T> List<IntMap<T>> forwards(
      List<Node> nodes, IntMap<T> atEntry, BiFunction<Node, IntMap<T>, IntMap<T>> transfer) {
    List<IntMap<T>> holds = new ArrayList<>(Collections.nCopies(nodes.size(), IntMap.empty()));
    holds.set(0, atEntry);
    BitSet pending = new BitSet();
    pending.set(0, nodes.size());
    BiConsumer<Node, IntMap<T>> arrive =
        (node, incoming) -> {
          IntMap<T> all = holds.get(node.index).union(incoming);
          if (all.size() > holds.get(node.index).size()) {
            holds.set(node.index, all);
            pending.set(node.index);
          }
        };
    while (!pending.isEmpty()) {
      for (int i = pending.nextSetBit(0); i >= 0; i = pending.nextSetBit(i + 1)) {
        pending.clear(i);
        Node node = nodes.get(i);
        IntMap<T> before = holds.get(i);
        IntMap<T> after = transfer.apply(node, before);
        node.forEachSuccessor(successor -> arrive.accept(successor, after));
        for (Catch each = node.catches; each != null; each = each.next()) {
          arrive.accept(each.handler(), before);
        }
      }
    }
    return holds;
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
