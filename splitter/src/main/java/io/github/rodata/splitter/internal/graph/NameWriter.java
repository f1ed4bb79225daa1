package io.github.rodata.splitter.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/** Names a method's variables for a debugger, wherever this method surely has their values. */
final class NameWriter {
  private final Graph graph;
  private final Layout layout;
  private final Map<Variable, Integer> slots;
  private final IntFunction<LabelNode> labelAt;
  private final Set<List<Object>> rows = new HashSet<>();

  NameWriter(
      Graph graph, Layout layout, Map<Variable, Integer> slots, IntFunction<LabelNode> labelAt) {
    this.graph = graph;
    this.layout = layout;
    this.slots = slots;
    this.labelAt = labelAt;
  }

  void write(MethodNode method, boolean isPiece) {
    Map<Integer, List<Variable>> bySlot =
        slots.keySet().stream().collect(Collectors.groupingBy(graph.origin::formerSlot));
    int[] origins =
        layout.nodes().stream().mapToInt(node -> node.origin).sorted().distinct().toArray();
    for (LocalName name : graph.origin.names) {
      boolean inScope = coversAny(name, origins);
      if (isPiece && !inScope) {
        continue;
      }
      for (Variable variable : bySlot.getOrDefault(name.slot(), List.of())) {
        if (!name.describes(variable)) {
          continue;
        }
        // Frameworks read the names of parameters from this table, so each keeps its one row.
        if (name.from() == 0 && graph.parameters().containsKey(variable)) {
          add(method, name, variable, 0, layout.nodes().size());
        } else if (inScope) {
          addRanges(method, name, variable);
        }
      }
    }
  }

  private static boolean coversAny(LocalName name, int[] origins) {
    int found = Arrays.binarySearch(origins, name.from());
    int first = found >= 0 ? found : -found - 1;
    return first < origins.length && origins[first] < name.to();
  }

  private void addRanges(MethodNode method, LocalName name, Variable variable) {
    List<Node> nodes = layout.nodes();
    boolean given = graph.parameters().containsKey(variable);
    boolean hasValue = given;
    int from = -1;
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      boolean inScope = node.origin >= name.from() && node.origin < name.to();
      if (hasValue && !given && layout.isTarget(node)) {
        hasValue = false;
      }
      hasValue = hasValue || (inScope && node.isLive(variable));
      if (inScope && hasValue) {
        from = from < 0 ? i : from;
      } else if (from >= 0) {
        add(method, name, variable, from, i);
        from = -1;
      }
      hasValue |= variable.equals(node.written());
    }
    if (from >= 0) {
      add(method, name, variable, from, nodes.size());
    }
  }

  private void add(MethodNode method, LocalName name, Variable variable, int from, int to) {
    int slot = requireNonNull(slots.get(variable));
    // Rows that overlap can be cut down to the same range, and the JVM refuses equal rows.
    if (name.row() == null || rows.add(List.of(name.row().name, slot, from, to))) {
      name.addTo(method, labelAt.apply(from), labelAt.apply(to), slot);
    }
  }
}
