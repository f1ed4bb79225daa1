package io.github.rodata.splitter.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;

/**
 * Finds the variables that may keep an object alive. The interpreter keeps it until the slot is
 * overwritten, even if nothing reads it again, and a program may overwrite a slot to free it.
 */
public final class Retention {
  private final List<IntMap<Variable>> held;

  /** Takes an analyzed graph. */
  public Retention(Graph graph) {
    this(graph, Map.of());
  }

  private Retention(Graph graph, Map<Integer, List<Variable>> bySlot) {
    IntMap<Variable> given = IntMap.empty();
    for (Variable parameter : graph.parameters().keySet()) {
      given = given.with(parameter.key(), parameter.kind() == Kind.REFERENCE ? parameter : null);
    }
    held =
        Flow.forwards(
            graph.nodes(),
            given,
            (node, before) -> {
              IntMap<Variable> after = before;
              for (Variable other : sharingSlot(graph, node, bySlot)) {
                after = after.with(other.key(), null);
              }
              Variable stored = node.opcode == Opcodes.ASTORE ? node.variable : null;
              return stored == null
                  ? after
                  : after.with(stored.key(), node.frame.stack().peek(0).isNull() ? null : stored);
            });
  }

  public boolean mayHold(Node node, Variable variable) {
    return held.get(node.index()).get(variable.key()) != null;
  }

  /**
   * Clears a reference before another variable takes over its slot, since the two get different
   * slots once the code moves.
   */
  public static void makeExplicit(Graph graph) {
    Map<Integer, List<Variable>> bySlot =
        graph.nodes().stream()
            .map(node -> node.variable)
            .filter(each -> each != null && each.kind() == Kind.REFERENCE)
            .distinct()
            .collect(Collectors.groupingBy(graph.origin::formerSlot));
    graph.parameters().keySet().stream()
        .filter(each -> each.kind() == Kind.REFERENCE)
        .forEach(
            each -> bySlot.computeIfAbsent(each.slot(), unused -> new ArrayList<>()).add(each));
    if (graph.nodes().stream().allMatch(node -> sharingSlot(graph, node, bySlot).isEmpty())) {
      return;
    }
    Retention retention = new Retention(graph, bySlot);
    for (Node node : graph.nodes()) {
      List<Variable> freed =
          sharingSlot(graph, node, bySlot).stream()
              .filter(other -> retention.mayHold(node, other))
              .distinct()
              .toList();
      if (!freed.isEmpty()) {
        Node store = node.copy();
        store.declared = null;
        Code code = new Code(node).under(node.catches).clear(freed).add(store);
        code.nodes().forEach(each -> each.bundled = true);
        graph.replace(node, code);
      }
    }
    graph.analyze();
  }

  /** Returns the other references whose slots a store overwrote in the original. */
  private static List<Variable> sharingSlot(
      Graph graph, Node node, Map<Integer, List<Variable>> bySlot) {
    if (!node.isStore() || bySlot.isEmpty()) {
      return List.of();
    }
    Variable stored = requireNonNull(node.variable);
    List<Variable> others = new ArrayList<>();
    for (int word = 0; word < stored.kind().words(); word++) {
      others.addAll(bySlot.getOrDefault(graph.origin.formerSlot(stored) + word, List.of()));
    }
    others.removeIf(stored::equals);
    return others;
  }
}
