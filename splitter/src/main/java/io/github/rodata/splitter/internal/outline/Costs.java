package io.github.rodata.splitter.internal.outline;

import io.github.rodata.splitter.internal.graph.Node;

/** Rough sizes and times of the code around a call, by which regions are chosen. */
final class Costs {
  /** How much a return grows in a piece that has other exits too. */
  static final int RETURN_GROWTH = 8;

  /** The time of reading or writing a spilled variable. */
  static final double CELL = 0.7;

  static final int CELL_BYTES = 5;

  private static final int NARROW_SLOTS = 240;

  private Costs() {}

  /** Returns the bytes of an instruction in a piece whose variables already take so many slots. */
  static int size(Node node, int slots) {
    return node.variable != null && slots > NARROW_SLOTS
        ? node.size(slots + NARROW_SLOTS)
        : node.sizeInPiece();
  }

  /**
   * Returns the bytes in the caller.
   *
   * @param values those that leave, over all exits
   * @param carried the most that one exit puts in carriers
   */
  static int callSize(int arguments, int operands, int exits, int values, int carried) {
    int dispatch = exits <= 1 ? 0 : exits == 2 ? 8 : 20 + 7 * exits;
    int perValue = carried > 0 ? 9 : exits > 1 || values > 1 ? 7 : 2;
    return 4 + 2 * arguments + 6 * operands + dispatch + perValue * values;
  }

  /** Returns the bytes that a piece needs for its start and its exits. */
  static int stubSize(int operands, int exits, int values) {
    return 2 * operands + (exits > 1 ? 5 : 1) * exits + (exits > 1 || values > 1 ? 8 : 4) * values;
  }

  /** Returns the time of a call. A carrier also costs each run of the caller an allocation. */
  static double time(int exits, int carried) {
    return 6 + Math.min(exits, 4) + (carried > 0 ? 12 + 2 * carried : 0);
  }
}
