package io.github.rodata.splitter.internal.numbered;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Divides a method's code into consecutive ranges, one for each piece. */
final class Ranges {
  /** However low the limit, a piece takes this many instructions, or it would be all overhead. */
  private static final int MIN_INSTRUCTIONS = 8;

  /** Each piece for clean-ups costs every call of the method a call. */
  private static final int MOST_CLEANUP_PIECES = 16;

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
    return withCleanupsApart(graph, ranges, pieceSize);
  }

  /**
   * Rule S11: moves each clean-up that other pieces lead to into a piece that is called once before
   * any code runs. When the stack is full, there is then room to call it again.
   */
  private static List<List<Node>> withCleanupsApart(
      Graph graph, List<List<Node>> ranges, int pieceSize) {
    List<Node> nodes = graph.nodes();
    int[] homes = new int[nodes.size()];
    for (int i = 0; i < ranges.size(); i++) {
      for (Node node : ranges.get(i)) {
        homes[node.index()] = i;
      }
    }
    // A handler's first source starts its try, and what it cleans up was done just before that.
    Predicate<Node> crosses =
        node ->
            node.index() > 0
                && IntStream.of(node.firstSource() - (node.depth() == 1 ? 1 : 0), node.lastSource())
                    .anyMatch(source -> homes[Math.max(0, source)] != homes[node.index()]);
    List<List<Node>> apart = new ArrayList<>();
    int room = 0;
    for (int from = 1, to = 2; from < nodes.size(); from = to++) {
      Node first = nodes.get(from);
      while (to < nodes.size()
          && (nodes.get(to).bundled
              || (first.critical
                  && nodes.get(to).critical
                  && nodes.get(to).isBeforeConstruction() == first.isBeforeConstruction()))) {
        to++;
      }
      List<Node> run = nodes.subList(from, to);
      if (first.critical && run.stream().anyMatch(crosses)) {
        int size = run.stream().mapToInt(Ranges::expectedSize).sum();
        boolean joins =
            size <= room
                && apart.get(apart.size() - 1).get(0).isBeforeConstruction()
                    == first.isBeforeConstruction();
        if (!joins && (apart.size() == MOST_CLEANUP_PIECES || size > Short.MAX_VALUE / 2)) {
          continue;
        } else if (!joins) {
          apart.add(new ArrayList<>());
          room = pieceSize;
        }
        apart.get(apart.size() - 1).addAll(run);
        room -= size;
      }
    }
    Set<Node> moved = apart.stream().flatMap(List::stream).collect(Collectors.toSet());
    apart.forEach(
        range -> range.add(0, enterEarly(graph, nodes, range.get(0).isBeforeConstruction())));

    if (!moved.isEmpty()) {
      graph.analyze();
    }
    return Stream.concat(
            ranges.stream()
                .map(range -> range.stream().filter(node -> !moved.contains(node)).toList()),
            apart.stream())
        .filter(range -> !range.isEmpty())
        .toList();
  }

  /**
   * Returns a new place that the code passes at its start, or just after its call of another
   * constructor.
   */
  private static Node enterEarly(Graph graph, List<Node> nodes, boolean beforeConstruction) {
    Node start = graph.entry();
    if (start.isBeforeConstruction() && !beforeConstruction) {
      start =
          nodes.stream()
              .filter(
                  node ->
                      node.callsConstructor()
                          && Preparation.receiver(node).equals(Value.UNCONSTRUCTED_THIS))
              .findFirst()
              .orElseThrow();
    }
    Code place = new Code(start).then(requireNonNull(start.next));
    start.next = place.start();
    graph.insertAfter(start, place.nodes());
    return place.start();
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
