package io.github.rodata.splitter.internal.outline;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.internal.graph.Catch;
import io.github.rodata.splitter.internal.graph.Cells;
import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Kind;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.SafeTypes;
import io.github.rodata.splitter.internal.graph.Value;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The arrays that take the values for which arguments and results have no room, one for each kind.
 * The root makes them once when it starts, so no call of a piece allocates. Their first elements
 * are the cells of spilled variables, and the others carry the results of one call.
 */
final class Carriers extends Cells {
  private final Graph graph;
  private final SafeTypes types;
  private final Map<Kind, Variable> variables = new EnumMap<>(Kind.class);
  private final Map<Kind, Integer> lengths = new EnumMap<>(Kind.class);
  private final Map<Kind, Integer> cellCounts = new EnumMap<>(Kind.class);
  private final Map<Variable, Integer> spilled = new HashMap<>();
  private Code installed = new Code();

  Carriers(Graph graph, SafeTypes types) {
    this.graph = graph;
    this.types = types;
  }

  private Variable array(Kind kind) {
    return variables.computeIfAbsent(
        kind, unused -> graph.newVariable(Value.of(Type.getType("[" + kind.type()))));
  }

  /** Gives a variable a cell. That must come before any result is carried. */
  void spill(Variable variable) {
    spilled.put(variable, cellCounts.merge(variable.kind(), 1, Integer::sum) - 1);
    lengths.putAll(cellCounts);
  }

  private int indexOfResult(Kind kind, int number) {
    return cellCounts.getOrDefault(kind, 0) + number;
  }

  /** Pushes the array and the index for a carried result. */
  Code result(Code code, Kind kind, int number) {
    return code.load(array(kind)).push(indexOfResult(kind, number));
  }

  void reserve(Kind kind, int number) {
    lengths.merge(kind, indexOfResult(kind, number) + 1, Math::max);
  }

  @Override
  protected boolean takes(Variable variable) {
    return spilled.containsKey(variable);
  }

  @Override
  protected @Nullable Catch handlersAfter(Node store) {
    return requireNonNull(store.next).resolve().catches;
  }

  private Code element(Code code, Cell cell) {
    return code.load(array(cell.type().kind())).push(requireNonNull(spilled.get(cell.variable())));
  }

  @Override
  public Code read(Code code, Cell cell) {
    element(code, cell).add(cell.type().kind().opcode(Opcodes.IALOAD));
    if (cell.type().kind() == Kind.REFERENCE) {
      types.restore(code, Value.OBJECT, cell.type());
    }
    return code;
  }

  @Override
  public Code write(Code code, Cell cell, Consumer<Code> value) {
    value.accept(element(code, cell));
    return code.add(cell.type().kind().opcode(Opcodes.IASTORE));
  }

  /** Starts the method with the code that makes the arrays, as long as they must be by now. */
  void install() {
    installed.start().next = installed.last().next;
    Code code = new Code(graph.entry());
    lengths.forEach((kind, length) -> code.push(length).add(kind.newArray()).store(array(kind)));
    code.nodes().forEach(node -> node.pinned = true);
    graph.prepend(code);
    installed = code;
  }
}
