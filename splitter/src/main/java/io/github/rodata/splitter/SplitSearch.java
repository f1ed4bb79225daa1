package io.github.rodata.splitter;

import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Pieces;
import io.github.rodata.splitter.internal.graph.SafeTypes;
import io.github.rodata.splitter.internal.numbered.NumberedPieces;
import io.github.rodata.splitter.internal.outline.Outliner;
import java.util.Comparator;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Tries the ways to split one method, the fastest form first, and picks the best. Each attempt
 * reads the method anew, and none changes it.
 */
final class SplitSearch {
  /** The percentage of the limit that a method should fill. */
  private static final int FIRST_SHARE = 60;

  /** With this many times the pieces that its size asks for, a method was cut badly. */
  private static final int FRAGMENTED = 8;

  private static final int TRIES = 3;

  /**
   * One way to split the method.
   *
   * @param size that of the root
   * @param state the class that numbered pieces need, if they need one
   */
  record Attempt(Graph root, int size, Pieces pieces, boolean numbered, @Nullable ClassNode state) {
    static Attempt of(Graph root, Pieces pieces) {
      return new Attempt(root, root.size(), pieces, false, null);
    }
  }

  private enum Effort {
    ROOMY,
    FULL,
    COPYING
  }

  private final MethodNode method;
  private final SafeTypes types;
  private final Function<Boolean, Graph> reader;
  private final Supplier<Pieces> newPieces;

  /**
   * @param reader gives a new graph, in which {@code this} is a plain parameter if it is asked for
   */
  SplitSearch(
      MethodNode method,
      SafeTypes types,
      Function<Boolean, Graph> reader,
      Supplier<Pieces> newPieces) {
    this.method = method;
    this.types = types;
    this.reader = reader;
    this.newPieces = newPieces;
  }

  /** Returns the attempt with the smallest root, in either form. */
  Attempt smallest(int limit, boolean extraClasses) {
    int goal = method.name.equals("<clinit>") ? limit : Math.min(limit, JvmLimits.COMPILED_BYTES);
    // Up to this size every jump is a short one.
    int pieceLimit = Math.min(goal, Short.MAX_VALUE);
    Attempt outlined = outlined(goal, pieceLimit, true);
    if (outlined.size() <= goal) {
      return outlined;
    }
    try {
      Attempt numbered = numbered(pieceLimit, extraClasses);
      return numbered.size() < outlined.size() ? numbered : outlined;
    } catch (Unsplittable e) {
      if (outlined.size() > JvmLimits.CODE_BYTES) {
        throw e;
      }
      return outlined;
    }
  }

  /** Tries first to leave room, for a coverage tool's probes and for what the JIT inlines. */
  Attempt outlined(int goal, int pieceLimit, boolean isNew) {
    Function<Effort, Attempt> attempt =
        effort -> {
          int share = effort == Effort.FULL ? 100 : FIRST_SHARE;
          int rootGoal = goal > JvmLimits.COMPILED_BYTES ? goal : goal * share / 100;
          Outliner.Terms terms =
              new Outliner.Terms(
                  types,
                  rootGoal,
                  pieceLimit * share / 100,
                  pieceLimit,
                  isNew,
                  effort == Effort.COPYING);
          Graph graph = reader.apply(false);
          Pieces made = newPieces.get();
          return new Attempt(graph, Outliner.shrink(graph, terms, made), made, false, null);
        };
    BinaryOperator<Attempt> better =
        BinaryOperator.minBy(
            Comparator.comparingInt((Attempt each) -> Math.max(goal, each.size()))
                .thenComparingInt(each -> each.pieces().methods().size()));
    Attempt best = attempt.apply(Effort.ROOMY);
    boolean fragmented =
        best.pieces().methods().size()
            > FRAGMENTED * (2 + 2 * method.instructions.size() / pieceLimit);
    if ((best.size() > goal || fragmented)
        && best.root().nodes().stream().anyMatch(Node::isSwitch)) {
      best = better.apply(best, attempt.apply(Effort.COPYING));
    }
    if (best.size() > goal && best.size() <= goal + 2 * JvmLimits.COMPILED_BYTES) {
      best = better.apply(best, attempt.apply(Effort.FULL));
    }
    return best;
  }

  /** How much a piece grows is known only when it is written, so it may take a smaller estimate. */
  private Attempt numbered(int pieceLimit, boolean extraClasses) {
    for (int pieceSize = pieceLimit * 3 / 4, tries = 1; ; tries++) {
      Pieces made = newPieces.get();
      NumberedPieces.Outcome outcome =
          NumberedPieces.split(
              reader.apply(true), types, made, pieceLimit, pieceSize, extraClasses);
      int largest = outcome.largestPiece();
      if (largest > JvmLimits.CODE_BYTES && tries == TRIES) {
        throw new Unsplittable(Obstacle.NO_CUT);
      } else if (largest <= pieceLimit || tries == TRIES) {
        return new Attempt(outcome.root(), outcome.root().size(), made, true, outcome.state());
      }
      pieceSize = (int) (0.9 * pieceSize * Math.max(0.3, (double) pieceLimit / largest));
    }
  }
}
