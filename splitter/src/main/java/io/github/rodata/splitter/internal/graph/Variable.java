package io.github.rodata.splitter.internal.graph;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A local slot, as long as it holds values of one kind.
 *
 * @param fixed the type of a reference that the splitter added, which the method's frames lack
 */
public record Variable(int slot, Kind kind, @Nullable Value fixed) {
  private static final int KINDS = 5;

  public static final Variable THIS = new Variable(0, Kind.REFERENCE, null);

  public static final Comparator<Variable> BY_SLOT = Comparator.comparingInt(Variable::key);

  /** Returns its key in an {@link IntMap}. */
  public int key() {
    return slot * KINDS + kind.offset();
  }

  // A record's own methods are slow until C2 has compiled them.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable that && slot == that.slot && kind == that.kind;
  }

  @Override
  public int hashCode() {
    return key();
  }
}
