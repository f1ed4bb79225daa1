package io.github.rodata.emitter.internal.inspect.verify.evaluate;

import java.util.List;

/**
 * A run of instructions that can be entered only at its start, and what it does.
 *
 * @param first the offset of its first instruction
 * @param last the offset of its last instruction
 * @param targets the offsets that it may jump to
 */
public record Step(int first, int last, Operation operation, Source source, List<Integer> targets) {
  /** How a step comes by its value. It is no part of what the step means. */
  public enum Source {
    /** From the class itself. */
    CLASS,
    /** From a holder. */
    HOLDER,
    /** From a call that decodes a text. */
    CALL
  }
}
