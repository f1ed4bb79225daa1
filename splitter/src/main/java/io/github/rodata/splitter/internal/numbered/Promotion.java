package io.github.rodata.splitter.internal.numbered;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.internal.graph.Catch;
import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.IntMap;
import io.github.rodata.splitter.internal.graph.Liveness;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Sends values through the state where they cross from one method to another. A load reads a field
 * unless its method has surely stored the variable, and a store also writes each field that such a
 * load may read.
 */
final class Promotion {
  private Promotion() {}

  /**
   * @param entries the nodes at which a method takes over, and so knows no variable
   */
  static void apply(Graph graph, State state, Set<Node> entries) {
    Map<Node, State.Field> reads = new HashMap<>();
    List<Node> nodes = graph.nodes();
    BitSet unassigned = readsOfUnassigned(graph, entries);
    for (Node node : unassigned.stream().mapToObj(nodes::get).toList()) {
      Variable variable = requireNonNull(node.variable);
      if (!node.frame.typeOf(variable).isNull()) {
        reads.put(node, state.field(variable, node.frame.typeOf(variable)));
      }
    }
    List<IntMap<State.Field>> needed =
        Liveness.backwards(
            nodes,
            (node, after) -> {
              IntMap<State.Field> before = after;
              for (State.Field field : fieldsWritten(node, state)) {
                before = before.with(field.number(), null);
              }
              State.Field read = reads.get(node);
              return read == null ? before : before.with(read.number(), read);
            });
    for (Node node : nodes) {
      // A program may clear a variable only to free an object.
      boolean clears = node.opcode == Opcodes.ASTORE && node.frame.stack().peek(0).isNull();
      List<State.Field> writes =
          fieldsWritten(node, state).stream()
              .filter(
                  field ->
                      clears
                          || needed.get(requireNonNull(node.next).index).get(field.number())
                              != null)
              .toList();
      if (unassigned.get(node.index) || !writes.isEmpty()) {
        rewrite(graph, state, node, reads.get(node), writes);
      }
    }
  }

  private static List<State.Field> fieldsWritten(Node node, State state) {
    Variable written = node.written();
    return written == null ? List.of() : state.fields(written);
  }

  private static void rewrite(
      Graph graph, State state, Node node, State.@Nullable Field read, List<State.Field> writes) {
    Variable variable = requireNonNull(node.variable);
    Code code = new Code(node).under(node.catches);
    if (read != null) {
      code.load(state.variable()).add(state.access(Opcodes.GETFIELD, read));
    } else if (node.isLoad()) {
      code.add(Opcodes.ACONST_NULL);
    }
    if (!node.isLoad()) {
      if (read != null) {
        code.store(variable);
      }
      Node copy = node.copy();
      copy.declared = null;
      // Under a lock the JIT wants a handler for the stores to fields. The next instruction's suit
      // the variable's new type.
      code.add(copy).under(node.lock == null ? null : requireNonNull(node.next).catches);
    }
    for (State.Field field : writes) {
      code.load(state.variable()).load(variable).add(state.access(Opcodes.PUTFIELD, field));
    }
    graph.replace(node, code.then(requireNonNull(node.next)));
  }

  private static BitSet readsOfUnassigned(Graph graph, Set<Node> entries) {
    List<Node> nodes = graph.nodes();
    Map<Node, IntMap<Variable>> assigned = new HashMap<>();
    BitSet pending = new BitSet();
    BiConsumer<Node, IntMap<Variable>> arrive =
        (node, incoming) -> {
          IntMap<Variable> known = assigned.get(node);
          IntMap<Variable> now = entries.contains(node) ? IntMap.empty() : incoming;
          now = known == null ? now : known.intersect(now, (key, mine, theirs) -> mine);
          if (known == null || now.size() < known.size()) {
            assigned.put(node, now);
            pending.set(node.index);
          }
        };
    IntMap<Variable> given = IntMap.empty();
    for (Variable parameter : graph.parameters().keySet()) {
      given = given.with(parameter.key(), parameter);
    }
    arrive.accept(graph.entry(), given);
    BitSet unassigned = new BitSet();
    while (!pending.isEmpty()) {
      for (int i = pending.nextSetBit(0); i >= 0; i = pending.nextSetBit(i + 1)) {
        pending.clear(i);
        Node node = nodes.get(i);
        IntMap<Variable> before = requireNonNull(assigned.get(node));
        Variable read = node.read();
        boolean everywhere =
            read != null && (read.fixed() != null || (node.hasThis && read.equals(Variable.THIS)));
        unassigned.set(i, read != null && !everywhere && before.get(read.key()) == null);
        Variable written = node.written();
        IntMap<Variable> after = written == null ? before : before.with(written.key(), written);
        node.forEachSuccessor(successor -> arrive.accept(successor, after));
        Catch.list(node.catches).forEach(each -> arrive.accept(each.handler(), before));
      }
    }
    return unassigned;
  }
}
