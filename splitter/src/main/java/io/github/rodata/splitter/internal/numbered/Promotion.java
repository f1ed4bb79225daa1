package io.github.rodata.splitter.internal.numbered;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.internal.graph.Catch;
import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Flow;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.IntMap;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Variable;
import io.github.rodata.splitter.internal.graph.Worklist;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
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
      if (!node.frame().typeOf(variable).isNull()) {
        reads.put(node, state.field(variable, node.frame().typeOf(variable)));
      }
    }
    List<IntMap<State.Field>> needed =
        Flow.backwards(
            nodes,
            (node, after) -> {
              IntMap<State.Field> before = after;
              for (State.Field field : fieldsWritten(node, state)) {
                before = before.with(field.number(), null);
              }
              State.Field read = reads.get(node);
              return read == null ? before : before.with(read.number(), read);
            });
    Function<Node, List<State.Field>> writes =
        node ->
            fieldsWritten(node, state).stream()
                .filter(
                    field ->
                        needed.get(requireNonNull(node.next).index()).get(field.number()) != null)
                .toList();
    List<IntMap<State.Field>> holding =
        Flow.forwards(
            nodes,
            IntMap.empty(),
            (node, before) -> {
              IntMap<State.Field> after = before;
              if (node.opcode == Opcodes.ASTORE) {
                for (State.Field field : fieldsWritten(node, state)) {
                  after = after.with(field.number(), null);
                }
                for (State.Field field : writes.apply(node)) {
                  after = after.with(field.number(), field);
                }
              }
              return after;
            });
    for (Node node : nodes) {
      List<State.Field> written = writes.apply(node);
      // A program may overwrite a variable only to free an object.
      List<State.Field> stale =
          fieldsWritten(node, state).stream()
              .filter(
                  field ->
                      holding.get(node.index()).get(field.number()) != null
                          && !written.contains(field))
              .toList();
      if (unassigned.get(node.index()) || !written.isEmpty() || !stale.isEmpty()) {
        rewrite(graph, state, node, reads.get(node), stale, written);
      }
    }
  }

  private static List<State.Field> fieldsWritten(Node node, State state) {
    Variable written = node.written();
    return written == null ? List.of() : state.fields(written);
  }

  private static void rewrite(
      Graph graph,
      State state,
      Node node,
      State.@Nullable Field read,
      List<State.Field> stale,
      List<State.Field> writes) {
    Variable variable = requireNonNull(node.variable);
    Code code = new Code(node).under(node.catches);
    if (read != null) {
      state.read(code, read);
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
      code.add(copy).under(node.lock() == null ? null : requireNonNull(node.next).catches);
    }
    stale.forEach(field -> state.clear(code, field));
    writes.forEach(field -> state.write(code, field, out -> out.load(variable)));
    graph.replace(node, code.then(requireNonNull(node.next)));
  }

  private static BitSet readsOfUnassigned(Graph graph, Set<Node> entries) {
    List<Node> nodes = graph.nodes();
    Map<Node, IntMap<Variable>> assigned = new HashMap<>();
    Worklist pending = Worklist.forwards(nodes);
    BiConsumer<Node, IntMap<Variable>> arrive =
        (node, incoming) -> {
          IntMap<Variable> known = assigned.get(node);
          IntMap<Variable> now = entries.contains(node) ? IntMap.empty() : incoming;
          now = known == null ? now : known.intersect(now, (key, mine, theirs) -> mine);
          if (known == null || now.size() < known.size()) {
            assigned.put(node, now);
            pending.add(node);
          }
        };
    IntMap<Variable> given = IntMap.empty();
    for (Variable parameter : graph.parameters().keySet()) {
      given = given.with(parameter.key(), parameter);
    }
    arrive.accept(graph.entry(), given);
    BitSet unassigned = new BitSet();
    for (Node node = pending.next(); node != null; node = pending.next()) {
      IntMap<Variable> before = requireNonNull(assigned.get(node));
      Variable read = node.read();
      boolean everywhere =
          read != null && (read.fixed() != null || (node.hasThis() && read.equals(Variable.THIS)));
      if (read != null && !everywhere && before.get(read.key()) == null) {
        unassigned.set(node.index());
      }
      Variable written = node.written();
      IntMap<Variable> after = written == null ? before : before.with(written.key(), written);
      node.forEachSuccessor(successor -> arrive.accept(successor, after));
      Catch.list(node.catches).forEach(each -> arrive.accept(each.handler(), before));
    }
    return unassigned;
  }
}
