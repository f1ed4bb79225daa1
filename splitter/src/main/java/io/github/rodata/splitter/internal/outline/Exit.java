package io.github.rodata.splitter.internal.outline;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Value;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way out of a region, with the values that leave by it.
 *
 * @param target where the caller goes on, or null if it returns
 * @param operands the stack there, as far as the region has touched it
 * @param variables those that the region may have changed and the caller may read
 */
record Exit(@Nullable Node target, List<Value> operands, List<Variable> variables) {
  /** Returns the types of the operands, and then of the variables. */
  List<Value> values() {
    List<Value> values = new ArrayList<>(operands);
    variables.forEach(variable -> values.add(requireNonNull(target).frame().typeOf(variable)));
    return values;
  }
}
