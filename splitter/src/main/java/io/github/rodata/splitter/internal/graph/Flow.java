package io.github.rodata.splitter.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;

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
    Worklist pending = Worklist.forwards(nodes).addAll();
    for (Node node = pending.next(); node != null; node = pending.next()) {
      IntMap<T> before = holds.get(node.index);
      IntMap<T> after = transfer.apply(node, before);
      for (int edge = 0, successors = node.successorCount(); node.edge(edge) != null; edge++) {
        int target = requireNonNull(node.edge(edge)).index;
        IntMap<T> all = holds.get(target).union(edge < successors ? after : before);
        if (all.size() > holds.get(target).size()) {
          holds.set(target, all);
          pending.add(nodes.get(target));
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
    Worklist pending = Worklist.backwards(nodes).addAll();
    for (Node node = pending.next(); node != null; node = pending.next()) {
      int i = node.index;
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
        sources.forEach(i, source -> pending.add(nodes.get(source)));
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

    void forEach(int target, IntConsumer action) {
      for (int edge = latest[target]; edge != 0; edge = edges[edge + 1]) {
        action.accept(edges[edge]);
      }
    }
  }
}
