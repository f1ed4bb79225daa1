package io.github.rodata.splitter.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** The instructions that a graph comes to, in order, with the jumps that this order needs. */
final class Layout {
  /** ASM makes a conditional jump that is too far into the opposite one and a {@code goto_w}. */
  private static final int FAR_JUMP_GROWTH = 5;

  private final List<Node> nodes = new ArrayList<>();
  private final Set<Node> jumpedTo = new HashSet<>();
  private final Set<Node> handlers = new LinkedHashSet<>();
  private final List<Node> landings = new ArrayList<>();
  private final ToIntFunction<Variable> slots;
  private final Node entry;

  private Layout(Graph graph, ToIntFunction<Variable> slots) {
    this.slots = slots;
    entry = graph.entry().resolve();
    graph.nodes().stream().filter(node -> node.opcode != Node.PLACE).forEach(nodes::add);
    Catch seen = null;
    for (Node node : nodes) {
      if (!Objects.equals(seen, node.catches)) {
        seen = node.catches;
        Catch.list(seen).forEach(each -> handlers.add(each.handler()));
      }
    }
    Set<Node> handlerCode = handlers.stream().map(Node::resolve).collect(Collectors.toSet());
    if (startsWithJump()) {
      jumpedTo.add(entry);
    }
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      for (Node target : node.targets) {
        jumpedTo.add(target.resolve());
      }
      if (node.next != null && (jumpsToNext(i) || handlerCode.contains(nodes.get(i + 1)))) {
        jumpedTo.add(node.next.resolve());
      }
    }
    handlers.stream().filter(each -> jumpedTo.contains(each.resolve())).forEach(landings::add);
    jumpedTo.addAll(handlerCode);
  }

  static Layout of(Graph graph, ToIntFunction<Variable> slots) {
    return new Layout(graph, slots);
  }

  List<Node> nodes() {
    return nodes;
  }

  Node entry() {
    return entry;
  }

  boolean startsWithJump() {
    return !entry.equals(nodes.get(0));
  }

  /** Returns whether a {@code goto} must follow the instruction at this place. */
  boolean jumpsToNext(int place) {
    Node next = nodes.get(place).next;
    return next != null
        && (place + 1 == nodes.size() || !next.resolve().equals(nodes.get(place + 1)));
  }

  boolean isTarget(Node node) {
    return jumpedTo.contains(node);
  }

  /**
   * Returns the handlers that ordinary edges reach too. C1 refuses a method with such code, so
   * exceptions land on a jump of their own.
   */
  List<Node> landings() {
    return landings;
  }

  int size() {
    int size = 3 * (landings.size() + (startsWithJump() ? 1 : 0));
    Map<Node, Integer> offsets = new HashMap<>();
    List<Node> jumps = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      boolean goesOn = jumpsToNext(i);
      if (goesOn || node.targets.length == 1 || isTarget(node)) {
        offsets.put(node, size);
        jumps.add(node);
      }
      size += node.size(node.variable == null ? 0 : slots.applyAsInt(node.variable));
      size += goesOn ? 3 : 0;
    }
    return size <= Short.MAX_VALUE ? size : size + FAR_JUMP_GROWTH * farJumps(jumps, offsets);
  }

  /** Counts generously, since each jump that grows makes others longer. */
  private int farJumps(List<Node> jumps, Map<Node, Integer> offsets) {
    int[] count = {landings.size()};
    for (Node jump : jumps) {
      int from = requireNonNull(offsets.get(jump));
      jump.forEachSuccessor(
          target -> {
            int distance = Math.abs(offsets.getOrDefault(target.resolve(), from) - from);
            count[0] += !jump.isSwitch() && distance > Short.MAX_VALUE / 3 ? 1 : 0;
          });
    }
    return count[0];
  }
}
