package io.github.rodata.splitter.internal.numbered;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.internal.graph.Catch;
import io.github.rodata.splitter.internal.graph.Cells;
import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Kind;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Value;
import io.github.rodata.splitter.internal.graph.Variable;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Where the variables of one call wait between its pieces. */
abstract sealed class State extends Cells permits StateClass, StateArrays {

  private static final Value OVERFLOW = Value.of(Type.getType(StackOverflowError.class));

  private final Variable variable;

  /** The entry at which the call goes on once the root has served a request. */
  final Cell resumeAt;

  /** The request that one constructor of a chain leaves to the next. */
  final Cell pending;

  /** The entry to take if the call of the next piece overflows the stack, or 0 for none. */
  final Cell onOverflow;

  /** The error for that entry. */
  final Cell overflow;

  State(Graph graph, Value type) {
    variable = graph.newVariable(type);
    resumeAt = cell(graph.newVariable(Kind.INT), Value.INT);
    pending = cell(graph.newVariable(Kind.INT), Value.INT);
    onOverflow = cell(graph.newVariable(Kind.INT), Value.INT);
    overflow = cell(graph.newVariable(Kind.REFERENCE), OVERFLOW);
  }

  Value type() {
    return requireNonNull(variable.fixed());
  }

  /** Returns the variable that holds the state in each method. */
  Variable variable() {
    return variable;
  }

  @Override
  protected final boolean takes(Variable candidate) {
    return candidate.fixed() == null;
  }

  /** Only under a lock does the JIT want a handler for it. */
  @Override
  protected final @Nullable Catch handlersAfter(Node store) {
    return store.lock() == null ? null : requireNonNull(store.next).catches;
  }

  /** Makes the state, once all that it must hold has been read or written. */
  abstract Code create(Code code);

  Code write(Code code, Cell cell, int value) {
    return write(code, cell, out -> out.push(value));
  }
}
