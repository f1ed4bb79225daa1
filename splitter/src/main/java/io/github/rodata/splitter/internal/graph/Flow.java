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
import org.jspecify.annotations.Nullable;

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
    Worklist pending = new Worklist(nodes, true);
    for (Node node = pending.next(); node != null; node = pending.next()) {
      IntMap<T> before = holds.get(node.index);
      IntMap<T> after = transfer.apply(node, before);
      for (int edge = 0, successors = node.successorCount(); node.edge(edge) != null; edge++) {
        int target = requireNonNull(node.edge(edge)).index;
        IntMap<T> all = holds.get(target).union(edge < successors ? after : before);
        if (all.size() > holds.get(target).size()) {
          holds.set(target, all);
          pending.add(target);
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
    Worklist pending = new Worklist(nodes, false);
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
        sources.mark(i, pending);
      }
    }
    return needed;
  }

  /**
   * The nodes that are due, which at first are all. It sweeps along the flow of control or against
   * it, whatever the order of the code, so only a loop needs another sweep.
   */
  private static final class Worklist {
    private final Node[] order;
    private final int[] ranks;
    private final BitSet due = new BitSet();
    private int at;

    Worklist(List<Node> nodes, boolean forwards) {
      order = new Node[nodes.size()];
      ranks = new int[nodes.size()];
      due.set(0, nodes.size());
      // A depth-first search leaves a node after all that it leads to. It takes the last edge
      // first, which keeps to the order of the code.
      int[] edgesLeft = new int[nodes.size()];
      BitSet seen = new BitSet();
      Deque<Node> path = new ArrayDeque<>(List.of(nodes.get(0)));
      for (int left = 0; !path.isEmpty(); ) {
        Node node = path.element();
        if (!seen.get(node.index)) {
          seen.set(node.index);
          edgesLeft[node.index] = node.successorCount() + Catch.count(node.catches);
        }
        if (edgesLeft[node.index] == 0) {
          ranks[node.index] = forwards ? nodes.size() - ++left : left++;
          order[ranks[node.index]] = path.pop();
        } else if (!seen.get(requireNonNull(node.edge(--edgesLeft[node.index])).index)) {
          path.push(requireNonNull(node.edge(edgesLeft[node.index])));
        }
      }
    }

    void add(int index) {
      due.set(ranks[index]);
    }

    @Nullable Node next() {
      at = due.nextSetBit(at);
      at = at < 0 ? due.nextSetBit(0) : at;
      if (at < 0) {
        return null;
      }
      due.clear(at);
      return order[at];
    }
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

    void mark(int target, Worklist marks) {
      for (int edge = latest[target]; edge != 0; edge = edges[edge + 1]) {
        marks.add(edges[edge]);
      }
    }
  }
}
