package io.github.rodata.splitter.internal.graph;

import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Unsplittable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Places on the heap for the values of variables, where the pieces of one call all find them. */
public abstract class Cells {
  /** A variable, as it is read with one type. */
  public record Cell(int number, Variable variable, Value type) {}

  private final List<Cell> all = new ArrayList<>();
  private final Map<Variable, List<Cell>> byVariable = new HashMap<>();

  public final Cell cell(Variable variable, Value type) {
    if (type.sort() != Value.Sort.KNOWN) {
      throw new Unsplittable(
          type.isUnconstructed() ? Obstacle.UNCONSTRUCTED : Obstacle.UNKNOWN_TYPE);
    }
    List<Cell> known = byVariable.computeIfAbsent(variable, unused -> new ArrayList<>());
    for (Cell cell : known) {
      if (cell.type().equals(type)) {
        return cell;
      }
    }
    Cell cell = new Cell(all.size(), variable, type);
    all.add(cell);
    known.add(cell);
    return cell;
  }

  public final List<Cell> all() {
    return all;
  }

  final List<Cell> of(Variable variable) {
    return byVariable.getOrDefault(variable, List.of());
  }

  /** Returns whether a variable crosses cuts through a cell, and not as an argument. */
  protected abstract boolean takes(Variable variable);

  /**
   * Returns the handlers for the code that writes what a store has stored. They must suit its new
   * type.
   */
  protected abstract @Nullable Catch handlersAfter(Node store);

  /** Pushes a cell's value. */
  public abstract Code read(Code code, Cell cell);

  /** Sets a cell to what {@code value} pushes. */
  public abstract Code write(Code code, Cell cell, Consumer<Code> value);

  final void clear(Code code, Cell cell) {
    write(code, cell, out -> out.add(Opcodes.ACONST_NULL));
  }
}
