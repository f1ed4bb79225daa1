package io.github.rodata.splitter.internal.numbered;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Unsplittable;
import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Kind;
import io.github.rodata.splitter.internal.graph.SafeTypes;
import io.github.rodata.splitter.internal.graph.Value;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * A state that needs no class: an {@code Object[]} whose first elements are an array for each kind
 * of number, and whose others are the references. Those must get their types back, which not every
 * type allows, so this cannot replace {@link StateClass}.
 */
final class StateArrays extends State {
  private static final List<Kind> NUMBERS = List.of(Kind.INT, Kind.LONG, Kind.FLOAT, Kind.DOUBLE);

  private final SafeTypes types;
  private final Map<Variable, Integer> indexes = new HashMap<>();
  private final Map<Kind, Integer> lengths = new EnumMap<>(Map.of(Kind.REFERENCE, NUMBERS.size()));

  StateArrays(Graph graph, SafeTypes types) {
    super(graph, Value.of(Type.getType(Object[].class)));
    this.types = types;
    all().forEach(this::index);
  }

  /** All fields of a variable have the same value whenever they are read, so they share a cell. */
  private int index(Cell cell) {
    return indexes.computeIfAbsent(
        cell.variable(), each -> lengths.merge(each.kind(), 1, Integer::sum) - 1);
  }

  @Override
  Code create(Code code) {
    code.push(requireNonNull(lengths.get(Kind.REFERENCE))).add(Kind.REFERENCE.newArray());
    for (Kind kind : NUMBERS) {
      Integer length = lengths.get(kind);
      if (length != null) {
        code.add(Opcodes.DUP)
            .push(NUMBERS.indexOf(kind))
            .push(length)
            .add(kind.newArray())
            .add(Opcodes.AASTORE);
      }
    }
    return code.store(variable());
  }

  private Code cell(Code code, Cell cell) {
    Kind kind = cell.type().kind();
    code.load(variable());
    if (kind != Kind.REFERENCE) {
      code.push(NUMBERS.indexOf(kind))
          .add(Opcodes.AALOAD)
          .add(new TypeInsnNode(Opcodes.CHECKCAST, "[" + kind.type()));
    }
    return code.push(index(cell));
  }

  @Override
  public Code read(Code code, Cell cell) {
    Kind kind = cell.type().kind();
    cell(code, cell).add(kind.opcode(Opcodes.IALOAD));
    if (cell.equals(overflow)) {
      code.add(new TypeInsnNode(Opcodes.CHECKCAST, cell.type().type().getInternalName()));
    } else if (!types.canRestore(cell.type())) {
      throw new Unsplittable(Obstacle.NO_CAST, cell.type().type().getClassName());
    } else if (kind == Kind.REFERENCE) {
      types.restore(code, Value.OBJECT, cell.type());
    }
    return code;
  }

  @Override
  public Code write(Code code, Cell cell, Consumer<Code> value) {
    value.accept(cell(code, cell));
    return code.add(cell.type().kind().opcode(Opcodes.IASTORE));
  }
}
