package io.github.rodata.splitter.internal.outline;

import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Kind;
import io.github.rodata.splitter.internal.graph.Value;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.EnumMap;
import java.util.Map;
import org.objectweb.asm.Type;

/**
 * The arrays that take the values for which a result has no room, one for each kind. The original
 * method makes them once when it starts, so no call of a piece allocates.
 */
final class Carriers {
  private final Graph graph;
  private final Map<Kind, Variable> variables = new EnumMap<>(Kind.class);
  private final Map<Kind, Integer> lengths = new EnumMap<>(Kind.class);
  private Code installed = new Code();

  Carriers(Graph graph) {
    this.graph = graph;
  }

  Variable of(Kind kind) {
    return variables.computeIfAbsent(
        kind, unused -> graph.newVariable(Value.of(Type.getType("[" + kind.type()))));
  }

  void reserve(Kind kind, int index) {
    lengths.merge(kind, index + 1, Math::max);
  }

  /** Starts the method with the code that makes the arrays, as long as they must be by now. */
  void install() {
    installed.start().next = installed.last().next;
    Code code = new Code(graph.entry());
    lengths.forEach((kind, length) -> code.push(length).add(kind.newArray()).store(of(kind)));
    code.nodes().forEach(node -> node.pinned = true);
    graph.prepend(code);
    installed = code;
  }
}
