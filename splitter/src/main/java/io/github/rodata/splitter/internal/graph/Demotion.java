package io.github.rodata.splitter.internal.graph;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.internal.graph.Cells.Cell;
import java.util.ArrayList;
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
 * Sends values through memory where they cross from one method to another. A load reads a cell
 * unless its method has surely stored the variable, and a store also writes each cell that such a
 * load may read.
 */
public final class Demotion {
  private Demotion() {}

  /**
   * Returns the nodes that now use a cell.
   *
   * @param entries the nodes at which a method may take over, and so knows no variable
   */
  public static List<Node> apply(Graph graph, Cells cells, Set<Node> entries) {
    Map<Node, Cell> reads = new HashMap<>();
    List<Node> nodes = graph.nodes();
    BitSet unassigned = readsOfUnassigned(graph, cells, entries);
    for (Node node : unassigned.stream().mapToObj(nodes::get).toList()) {
      Variable variable = requireNonNull(node.variable);
      if (!node.frame().typeOf(variable).isNull()) {
        reads.put(node, cells.cell(variable, node.frame().typeOf(variable)));
      }
    }
    List<IntMap<Cell>> needed =
        Flow.backwards(
            nodes,
            (node, after) -> {
              IntMap<Cell> before = after;
              for (Cell cell : cellsWritten(node, cells)) {
                before = before.with(cell.number(), null);
              }
              Cell read = reads.get(node);
              return read == null ? before : before.with(read.number(), read);
            });
    Function<Node, List<Cell>> writes =
        node ->
            cellsWritten(node, cells).stream()
                .filter(
                    cell ->
                        needed.get(requireNonNull(node.next).index()).get(cell.number()) != null)
                .toList();
    List<IntMap<Cell>> holding =
        Flow.forwards(
            nodes,
            IntMap.empty(),
            (node, before) -> {
              IntMap<Cell> after = before;
              if (node.opcode == Opcodes.ASTORE) {
                for (Cell cell : cellsWritten(node, cells)) {
                  after = after.with(cell.number(), null);
                }
                for (Cell cell : writes.apply(node)) {
                  after = after.with(cell.number(), cell);
                }
              }
              return after;
            });
    List<Node> rewritten = new ArrayList<>();
    for (Node node : nodes) {
      List<Cell> written = writes.apply(node);
      // A program may overwrite a variable only to free an object.
      List<Cell> stale =
          cellsWritten(node, cells).stream()
              .filter(
                  cell ->
                      holding.get(node.index()).get(cell.number()) != null
                          && !written.contains(cell))
              .toList();
      if (unassigned.get(node.index()) || !written.isEmpty() || !stale.isEmpty()) {
        rewrite(graph, cells, node, reads.get(node), stale, written);
        rewritten.add(node);
      }
    }
    return rewritten;
  }

  private static List<Cell> cellsWritten(Node node, Cells cells) {
    Variable written = node.written();
    return written == null ? List.of() : cells.of(written);
  }

  private static void rewrite(
      Graph graph,
      Cells cells,
      Node node,
      @Nullable Cell read,
      List<Cell> stale,
      List<Cell> writes) {
    Variable variable = requireNonNull(node.variable);
    Code code = new Code(node).under(node.catches);
    if (read != null) {
      cells.read(code, read);
    } else if (node.isLoad()) {
      code.add(Opcodes.ACONST_NULL);
    }
    if (!node.isLoad()) {
      if (read != null) {
        code.store(variable);
      }
      Node copy = node.copy();
      copy.declared = null;
      code.add(copy).under(cells.handlersAfter(node));
    }
    stale.forEach(cell -> cells.clear(code, cell));
    writes.forEach(cell -> cells.write(code, cell, out -> out.load(variable)));
    code.nodes().stream().skip(2).forEach(each -> each.bundled = true);
    graph.replace(node, code.then(requireNonNull(node.next)));
  }

  private static BitSet readsOfUnassigned(Graph graph, Cells cells, Set<Node> entries) {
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
          read != null && (!cells.takes(read) || (node.hasThis() && read.equals(Variable.THIS)));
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
