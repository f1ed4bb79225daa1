package io.github.rodata.splitter.internal.numbered;

import io.github.rodata.splitter.internal.graph.Catch;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Divides a method's code into consecutive ranges, one for each piece. */
final class Ranges {
  /** However low the limit, a piece takes this many instructions, or it would be all overhead. */
  private static final int MIN_INSTRUCTIONS = 8;

  /** The most bytes of handlers that one piece takes in, since it must still fit a class file. */
  private static final int MOST_GAINED = 16_000;

  private Ranges() {}

  /** A constructor's code from before its call of another comes first, in ranges of its own. */
  static List<List<Node>> of(Graph graph, int pieceSize) {
    List<List<Node>> ranges = new ArrayList<>();
    for (boolean early : new boolean[] {true, false}) {
      List<Node> nodes =
          graph.nodes().stream().filter(node -> node.isBeforeConstruction() == early).toList();
      for (int from = 0; from < nodes.size(); from += ranges.get(ranges.size() - 1).size()) {
        ranges.add(nodes.subList(from, end(nodes, from, pieceSize)));
      }
    }
    return withHandlersAtHome(graph, ranges, pieceSize);
  }

  /**
   * Moves each handler that catches an overflow of the stack to the piece in which its {@code try}
   * starts. That piece was called before, so there is room to call it again.
   */
  private static List<List<Node>> withHandlersAtHome(
      Graph graph, List<List<Node>> ranges, int pieceSize) {
    List<Node> nodes = graph.nodes();
    int[] homes = new int[nodes.size()];
    for (int i = 0; i < ranges.size(); i++) {
      for (Node node : ranges.get(i)) {
        homes[node.index()] = i;
      }
    }
    BitSet handlers = new BitSet();
    nodes.stream()
        .map(node -> Catch.onOverflow(node.catches))
        .filter(Objects::nonNull)
        .forEach(handler -> handlers.set(handler.index()));
    int[] gained = new int[ranges.size()];
    for (int first : handlers.stream().toArray()) {
      Node start = nodes.get(nodes.get(first).firstSource());
      int home = homes[start.index()];
      if (gained[home] > MOST_GAINED) {
        continue;
      }
      for (int i = first, size = 0; i < nodes.size(); i++) {
        Node node = nodes.get(i);
        boolean goesOn =
            i == first || node.bundled || (node.critical && !handlers.get(i) && size < pieceSize);
        if (!goesOn || node.isBeforeConstruction() != start.isBeforeConstruction()) {
          break;
        }
        gained[home] += homes[i] == home ? 0 : expectedSize(node);
        homes[i] = home;
        size += expectedSize(node);
      }
    }
    return List.copyOf(
        nodes.stream()
            .collect(
                Collectors.groupingBy(
                    node -> homes[node.index()], TreeMap::new, Collectors.toList()))
            .values());
  }

  /** Ends between two statements, if that wastes no more than a quarter of the room. */
  private static int end(List<Node> nodes, int from, int pieceSize) {
    int best = -1;
    int bestDepth = Integer.MAX_VALUE;
    int size = 0;
    for (int i = from; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      if (i - from >= MIN_INSTRUCTIONS
          && !node.bundled
          && (!node.resolve().critical || size > 2 * pieceSize)) {
        int depth = size < pieceSize * 3 / 4 ? Integer.MAX_VALUE : node.depth();
        if (depth <= bestDepth) {
          best = i;
          bestDepth = depth;
        }
      }
      size += expectedSize(node);
      if (size > pieceSize && best >= 0) {
        return best;
      }
    }
    return nodes.size();
  }

  /** Allows for variables that go through the state, and for jumps that leave the piece. */
  private static int expectedSize(Node node) {
    int size = node.sizeInPiece() + 4 * node.targets.length;
    if (node.pinned || node.isReturn()) {
      return size + 20 + 8 * node.depth();
    }
    return node.variable == null ? size : size + (node.isLoad() ? 2 : 6);
  }
}
