package io.github.rodata.splitter.internal.graph;

import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Unsplittable;

/**
 * The types before an instruction.
 *
 * @param references by slot. A number's type is the kind of its {@link Variable}.
 */
public record Frame(Operands stack, IntMap<Value> references) {
  static final Frame EMPTY = new Frame(Operands.EMPTY, IntMap.empty());

  public Value typeOf(Variable variable) {
    if (variable.kind() != Kind.REFERENCE) {
      return Value.of(variable.kind().type());
    }
    Value type = variable.fixed() != null ? variable.fixed() : references.get(variable.slot());
    if (type == null) {
      throw new Unsplittable(Obstacle.INVALID);
    }
    return type;
  }

  public Frame with(Operands other) {
    return new Frame(other, references);
  }

  /** Returns the frame as a piece sees it, whose caller keeps the lowest operands. */
  public Frame above(int floor) {
    return floor == 0 ? this : with(Operands.of(stack.from(floor)));
  }
}
