package io.github.rodata.splitter.internal.graph;

import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Unsplittable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An operand stack. It is immutable, so instructions share what lies under their operands. */
public final class Operands {
  public static final Operands EMPTY = new Operands(null, Value.NULL);

  private final @Nullable Operands below;
  private final Value top;
  private final int depth;
  private final int words;
  private final int unconstructed;

  private Operands(@Nullable Operands below, Value top) {
    this.below = below;
    this.top = top;
    depth = below == null ? 0 : below.depth + 1;
    words = below == null ? 0 : below.words + top.kind().words();
    unconstructed = below == null ? 0 : below.unconstructed + (top.isUnconstructed() ? 1 : 0);
  }

  public static Operands of(List<Value> values) {
    return EMPTY.push(values);
  }

  public Operands push(Value value) {
    return new Operands(this, value);
  }

  public Operands push(List<Value> values) {
    Operands result = this;
    for (Value value : values) {
      result = result.push(value);
    }
    return result;
  }

  public Operands pop(int count) {
    Operands rest = this;
    for (int i = 0; i < count; i++) {
      if (rest.below == null) {
        throw new Unsplittable(Obstacle.INVALID);
      }
      rest = rest.below;
    }
    return rest;
  }

  /** Returns the value that has this many above it. */
  public Value peek(int above) {
    return pop(above).top;
  }

  /** Returns the number of values, whatever their width. */
  public int depth() {
    return depth;
  }

  int words() {
    return words;
  }

  public boolean hasUnconstructed() {
    return unconstructed > 0;
  }

  /** Returns the values from this depth up. */
  public List<Value> from(int floor) {
    Value[] values = new Value[depth - floor];
    for (Operands rest = this; rest.depth > floor; rest = rest.pop(1)) {
      values[rest.depth - floor - 1] = rest.top;
    }
    return Arrays.asList(values);
  }
}
