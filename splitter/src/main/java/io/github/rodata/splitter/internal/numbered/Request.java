package io.github.rodata.splitter.internal.numbered;

import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Value;
import io.github.rodata.splitter.internal.graph.Variable;
import org.jspecify.annotations.Nullable;

/**
 * An instruction that the original method runs for the pieces.
 *
 * @param number negative, and lower for a later instruction
 * @param opcode of the instruction, or of the last if several go together
 * @param rootBlock the root's code that takes its operands from the state, runs it and stores its
 *     result
 * @param goesOn where the rootBlock ends, or null if it returns
 * @param fails where the rootBlock ends if it throws, or null if no piece has a handler for that
 * @param assignment set if all that it does is to store one value in a static field or one of
 *     {@code this}
 */
record Request(
    int number,
    int opcode,
    Phase phase,
    Node rootBlock,
    @Nullable Handover goesOn,
    @Nullable Handover fails,
    @Nullable Assignment assignment) {

  static final int RETURN = -1;

  /**
   * What the original method holds while the pieces run. The verifier must see whether {@code this}
   * is constructed, and the JIT which locks are held, so each phase has its own code.
   */
  record Phase(@Nullable Lock lock, boolean beforeConstruction) {}

  /** A lock that the root holds: its {@code monitorenter}, and the variable with its object. */
  record Lock(Node enter, Variable variable, @Nullable Lock outer) {}

  /** The node of the original method after which the pieces go on, at an entry and in a phase. */
  record Handover(Node end, Node entry, Phase phase) {}

  /** The store, and the temporary that has its value. */
  record Assignment(Node store, Variable value, Value type) {}
}
