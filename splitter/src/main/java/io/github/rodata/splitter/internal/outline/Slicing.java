package io.github.rodata.splitter.internal.outline;

import io.github.rodata.splitter.internal.graph.Catch;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.SwitchTree;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Divides a switch into ranges of keys, each with the code of its cases. A short case that several
 * ranges share is copied into each. A long one stays in the caller, as does the code after the
 * switch.
 */
final class Slicing {
  /** The most bytes that are copied for one case, so as to spare an exit. */
  private static final int SHORT = 128;

  private final class Slice {
    final NavigableMap<Integer, Node> cases = new TreeMap<>();
    final Set<Node> nodes = new HashSet<>();
    final Set<Variable> arguments = new HashSet<>();
    final Set<Node> exits = new HashSet<>();
    int codeSize;

    /** The indexes of the code that it may have, if its cases would run on without end. */
    int from;

    int to = Integer.MAX_VALUE;

    /** Returns false, and changes nothing, if there is no room. */
    boolean add(int key, Node target) {
      if (target.index() < from || target.index() >= to) {
        return false;
      }
      List<Node> more = reach(target, this);
      int moreSize = sizeInPiece(more);
      int keys = cases.size() + 1;
      long span = cases.isEmpty() ? 1 : (long) key - cases.firstKey() + 1;
      boolean isExit = more.isEmpty() && !nodes.contains(target);
      int exitCount = exits.size() + (isExit && !exits.contains(target) ? 1 : 0);
      long total =
          codeSize
              + moreSize
              + Math.min(4 * span, 8L * keys)
              + Costs.stubSize(0, exitCount, exitCount);
      Set<Variable> live = new HashSet<>(arguments);
      more.stream()
          .map(node -> node.variable)
          .filter(Objects::nonNull)
          .filter(node::isLive)
          .forEach(live::add);
      int words = live.stream().mapToInt(variable -> variable.kind().words()).sum();
      if (total > room || words > Outline.MAX_ARGUMENTS - 3) {
        return false;
      }
      cases.put(key, target);
      nodes.addAll(more);
      arguments.addAll(live);
      codeSize += moreSize;
      if (isExit) {
        exits.add(target);
      }
      return true;
    }

    /**
     * Confines it to the code from a case up to a later one. Returns false if the next is too far.
     */
    boolean confineTo(Node first) {
      int size = 0;
      for (int i = first.index(); i < end && size <= room * 2 / 3; i++) {
        Node each = graph.nodes().get(i);
        if (i > first.index() && targets.contains(each)) {
          from = first.index();
          to = i;
        }
        size += each.sizeInPiece();
      }
      return to < Integer.MAX_VALUE;
    }
  }

  private final Graph graph;
  private final Outliner.Terms terms;
  private final Node node;
  private final NavigableMap<Integer, Node> cases;
  private final Set<Node> targets;
  private final int end;
  private final int room;
  private final Set<Node> excluded = new HashSet<>();
  private final Map<Node, Integer> copies = new HashMap<>();
  private final Set<Node> kept = new HashSet<>();
  private List<Slice> slices = List.of();

  Slicing(Graph graph, Outliner.Terms terms, Node node) {
    this.graph = graph;
    this.terms = terms;
    this.node = node;
    cases = SwitchTree.cases(node);
    targets = new HashSet<>(Arrays.asList(node.targets));
    end = terms.copiesFreely() ? graph.nodes().size() : findEnd();
    room = terms.pieceSize() - Math.min(SHORT, terms.pieceSize() / 2);
    if (sizeInPiece(reach(node.otherwise(), new Slice())) > Math.min(SHORT, room / 4)) {
      excluded.add(node.otherwise());
    }
    do {
      divide();
    } while (excludeCopies());
  }

  /** Returns the index of the place where most cases meet again. */
  private int findEnd() {
    int last = targets.stream().mapToInt(target -> target.index()).max().orElseThrow();
    Map<Integer, Integer> votes = new TreeMap<>();
    // Beyond this the code is too long for a slice, and nested switches would make this quadratic.
    for (Node target : targets) {
      int from = Math.max(target.index(), node.index() + 1);
      for (int i = from; i < Math.min(last, from + terms.pieceSize()); i++) {
        Node each = graph.nodes().get(i);
        if (i > from && targets.contains(each)) {
          break;
        }
        Stream.concat(Stream.ofNullable(each.next), Arrays.stream(each.targets))
            .filter(successor -> successor.index() >= last)
            .forEach(successor -> votes.merge(successor.index(), 1, Integer::sum));
      }
    }
    // A case may also just fall into the last one.
    return votes.entrySet().stream()
        .filter(vote -> vote.getKey() > last || vote.getValue() > 1)
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(graph.nodes().size());
  }

  private boolean mayMove(Node candidate) {
    Variable variable = candidate.variable;
    return candidate.index() > node.index()
        && candidate.index() < end
        && candidate.firstSource() >= node.index()
        && !candidate.pinned
        && !Region.leavesStaleCopy(candidate, node, node.catches)
        && (candidate.next == null || !candidate.next.bundled || mayMove(candidate.next))
        && !excluded.contains(candidate)
        && !Region.isHandlerOf(node.catches, candidate)
        && !(candidate.opcode == Opcodes.MONITOREXIT
            && Objects.equals(candidate.lock(), node.lock()))
        && (variable == null
            || !node.isLive(variable)
            || terms.types().canPass(node.frame().typeOf(variable)));
  }

  /**
   * Returns the code that a case runs, apart from what the slice has. It stops soon after a piece's
   * room, and does not follow a long chain of cases that fall through.
   */
  private List<Node> reach(Node target, Slice slice) {
    Set<Node> handlersMet = new HashSet<>();
    Set<Node> found = new LinkedHashSet<>();
    Deque<Node> pending = new ArrayDeque<>(List.of(target));
    int size = 0;
    while (!pending.isEmpty() && size <= room) {
      Node next = pending.pop();
      boolean inBounds =
          (next.index() >= slice.from && next.index() < slice.to) || handlersMet.contains(next);
      if (!inBounds || slice.nodes.contains(next) || found.contains(next) || !mayMove(next)) {
        continue;
      }
      List<Node> handlers = Region.innerHandlers(next, node.catches);
      boolean anotherCase = !next.equals(target) && targets.contains(next);
      if (handlers == null
          || !handlers.stream().allMatch(this::mayMove)
          || (anotherCase && sizeOfCase(next) + size > Math.max(SHORT, size + 8))) {
        continue;
      }
      found.add(next);
      size += next.sizeInPiece();
      next.forEachSuccessor(pending::push);
      handlersMet.addAll(handlers);
      handlers.forEach(pending::push);
    }
    return List.copyOf(found);
  }

  /** Returns the bytes up to the next case, but does not count far. */
  private int sizeOfCase(Node target) {
    int size = 0;
    for (int i = target.index(); i < end && size <= SHORT; i++) {
      Node each = graph.nodes().get(i);
      if (i > target.index() && targets.contains(each)) {
        break;
      }
      size += each.sizeInPiece();
    }
    return size;
  }

  private static int sizeInPiece(List<Node> nodes) {
    return nodes.stream()
        .mapToInt(each -> each.sizeInPiece() + (each.isReturn() ? Costs.RETURN_GROWTH : 0))
        .sum();
  }

  private Slice newSlice() {
    Slice slice = new Slice();
    List<Node> otherwise = reach(node.otherwise(), slice);
    slice.nodes.addAll(otherwise);
    slice.codeSize = sizeInPiece(otherwise);
    return slice;
  }

  private void divide() {
    slices = new ArrayList<>(List.of(newSlice()));
    cases.forEach(
        (key, target) -> {
          Slice current = slices.get(slices.size() - 1);
          if (current.add(key, target)) {
            return;
          }
          Slice fresh = newSlice();
          if (!fresh.add(key, target)
              && !(terms.copiesFreely() && fresh.confineTo(target) && fresh.add(key, target))) {
            fresh = newSlice();
            excluded.add(target);
            if (current.add(key, target)) {
              return;
            }
            fresh.cases.put(key, target);
          }
          slices.add(fresh);
        });
    slices.removeIf(slice -> slice.cases.isEmpty());
  }

  /** Keeps in the caller what should not be in two methods. Returns whether that is new. */
  private boolean excludeCopies() {
    copies.clear();
    kept.clear();
    Deque<Node> pending = new ArrayDeque<>();
    for (Slice slice : slices) {
      Stream.concat(Stream.of(node.otherwise()), slice.cases.values().stream())
          .filter(target -> !slice.nodes.contains(target))
          .forEach(pending::push);
      for (Node each : slice.nodes) {
        copies.merge(each, 1, Integer::sum);
        each.forEachSuccessor(
            successor -> {
              if (!slice.nodes.contains(successor)) {
                pending.push(successor);
              }
            });
      }
    }
    copies.keySet().stream().filter(each -> each.lastSource() >= end).forEach(pending::push);
    if (copies.keySet().stream().anyMatch(each -> each.opcode == Opcodes.INVOKEDYNAMIC)) {
      // Code that this switch does not reach may lead into its cases too.
      graph.nodes().subList(node.index(), end).stream()
          .filter(each -> !copies.containsKey(each))
          .forEach(pending::push);
    }
    while (!pending.isEmpty()) {
      Node next = pending.pop();
      if (next.index() > node.index() && next.index() < end && kept.add(next)) {
        next.forEachEdge(pending::push);
      }
    }
    int before = excluded.size();
    copies.forEach(
        (each, count) -> {
          // Each invokedynamic is linked on its own, and a copy would make lambdas of another
          // class.
          boolean linkedTwice =
              each.opcode == Opcodes.INVOKEDYNAMIC && (count > 1 || kept.contains(each));
          if (linkedTwice || (count > 1 && targets.contains(each) && sizeOfCase(each) > SHORT)) {
            excluded.add(each);
          }
        });
    return excluded.size() > before;
  }

  int count() {
    return slices.size();
  }

  /** Returns whether the caller loses most of what the slices get. */
  boolean movesMostCode() {
    int copied = slices.stream().mapToInt(slice -> slice.codeSize).sum();
    return 2 * slices.stream().mapToInt(this::freed).sum() >= copied;
  }

  private int freed(Slice slice) {
    double code = 0;
    for (Node each :
        slice.nodes.stream().sorted(Comparator.comparingInt(n -> n.index())).toList()) {
      code += kept.contains(each) ? 0 : (double) each.size() / copies.getOrDefault(each, 1);
    }
    return (int) (code + (double) node.size() * slice.cases.size() / cases.size());
  }

  /** Returns a region for each slice. If there are several, each gets a switch of its own first. */
  List<Region> regions() {
    if (slices.size() == 1) {
      return List.of(region(List.of(node), slices.get(0), freed(slices.get(0)), node.catches));
    }
    Catch outer = node.catches;
    int[] freed = slices.stream().mapToInt(this::freed).toArray();
    SwitchTree tree =
        SwitchTree.replace(graph, node, slices.stream().map(slice -> slice.cases).toList());
    graph.insertAfter(node, tree.nodes());
    return IntStream.range(0, slices.size())
        .mapToObj(i -> region(tree.leaves().get(i).nodes(), slices.get(i), freed[i], outer))
        .toList();
  }

  private static Region region(List<Node> head, Slice slice, int freed, @Nullable Catch outer) {
    // A range without gaps has no edge to the default.
    Set<Node> reached = new HashSet<>();
    Deque<Node> pending = new ArrayDeque<>(List.of(head.get(head.size() - 1)));
    while (!pending.isEmpty()) {
      pending
          .pop()
          .forEachEdge(
              next -> {
                if (slice.nodes.contains(next) && reached.add(next)) {
                  pending.push(next);
                }
              });
    }
    List<Node> nodes = new ArrayList<>(head);
    reached.stream().sorted(Comparator.comparingInt(each -> each.index())).forEach(nodes::add);
    return new Region(nodes, outer, freed);
  }
}
