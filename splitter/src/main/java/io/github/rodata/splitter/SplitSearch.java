package io.github.rodata.splitter;

import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Pieces;
import io.github.rodata.splitter.internal.graph.SafeTypes;
import io.github.rodata.splitter.internal.numbered.NumberedPieces;
import io.github.rodata.splitter.internal.outline.Outliner;
import io.github.rodata.splitter.internal.outline.Outliner.Effort;
import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Tries the ways to split one method, the fastest form first, and picks the best. Each attempt
 * reads the method anew, and none changes it.
 */
final class SplitSearch {
  /** The percentage of the limit that a method should fill. */
  private static final int FIRST_SHARE = 60;

  /** With more instructions than this for each call, a method needs no room for inlining. */
  private static final int INSTRUCTIONS_PER_CALL = 200;

  /** With this many times the pieces that its size asks for, a method was cut badly. */
  private static final int FRAGMENTED = 8;

  private static final int TRIES = 3;

  /** About the bytes that an outlined root needs for each pinned instruction. */
  private static final int BYTES_PER_PIN = 12;

  /** With so few live variables, spilling cannot help, and with so many, little else can. */
  private static final int FEW_LIVE = 3;

  private static final int MANY_LIVE = 200;

  /**
   * C1 gives each value that lives across a call its own place in the frame, so few calls keep a
   * frame small.
   */
  private static final int RECURSIVE_CALLS_PER_PIECE = 12;

  /** With smaller pieces, the root would have nothing but their calls, and too many of those. */
  private static final int MOST_SMALL_PIECES = 120;

  private static final int LEAST_PIECE = 350;

  /**
   * One way to split the method.
   *
   * @param state the class that numbered pieces need, if they need one
   */
  record Attempt(
      Graph root,
      Outliner.Outcome cost,
      Pieces pieces,
      boolean numbered,
      @Nullable ClassNode state) {
    static Attempt of(Graph root, Pieces pieces) {
      return of(root, pieces, false, null);
    }

    static Attempt of(Graph root, Pieces pieces, boolean numbered, @Nullable ClassNode state) {
      return new Attempt(root, new Outliner.Outcome(root.size(), 0, 0), pieces, numbered, state);
    }

    int size() {
      return cost.size();
    }
  }

  private final String host;
  private final MethodNode method;
  private final SafeTypes types;
  private final Function<Boolean, Graph> reader;
  private final Supplier<Pieces> newPieces;
  private final long pinned;
  private final int mostLive;

  /** The graph from which those were counted, until an attempt takes it. */
  private @Nullable Graph unused;

  /**
   * @param reader gives a new graph, in which {@code this} is a plain parameter if it is asked for
   */
  SplitSearch(
      String host,
      MethodNode method,
      SafeTypes types,
      Function<Boolean, Graph> reader,
      Supplier<Pieces> newPieces) {
    this.host = host;
    this.method = method;
    this.types = types;
    this.reader = reader;
    this.newPieces = newPieces;
    unused = reader.apply(false);
    pinned = unused.nodes().stream().filter(node -> node.pinned).count();
    mostLive = unused.nodes().stream().mapToInt(node -> node.live().size()).max().orElse(0);
  }

  /** Returns the attempt with the smallest root, in either form. */
  Attempt smallest(int limit, boolean extraClasses) {
    int goal = method.name.equals("<clinit>") ? limit : Math.min(limit, JvmLimits.COMPILED_BYTES);
    // Up to this size every jump is a short one.
    int pieceLimit = Math.min(goal, Short.MAX_VALUE);
    if (pinned * BYTES_PER_PIN > JvmLimits.CODE_BYTES) {
      try {
        return numbered(pieceLimit, extraClasses);
      } catch (Unsplittable e) {
        return orElseThrow(outlined(goal, pieceLimit, true), e);
      }
    }
    Attempt outlined = outlined(goal, pieceLimit, true);
    if (outlined.size() <= goal) {
      return outlined;
    }
    try {
      Attempt numbered = numbered(pieceLimit, extraClasses);
      return numbered.size() < outlined.size() ? numbered : outlined;
    } catch (Unsplittable e) {
      return orElseThrow(outlined, e);
    }
  }

  private static Attempt orElseThrow(Attempt outlined, Unsplittable whyNotNumbered) {
    if (outlined.size() > JvmLimits.CODE_BYTES) {
      throw whyNotNumbered;
    }
    return outlined;
  }

  /** Tries first to leave room, for a coverage tool's probes and for what the JIT inlines. */
  Attempt outlined(int goal, int pieceLimit, boolean isNew) {
    BiFunction<Effort, Integer, Attempt> attempt =
        (effort, pieceSize) -> {
          boolean full = goal > JvmLimits.COMPILED_BYTES || pieceSize == pieceLimit;
          int rootGoal = full ? goal : goal * FIRST_SHARE / 100;
          Outliner.Terms terms =
              new Outliner.Terms(types, rootGoal, pieceSize, pieceLimit, isNew, effort);
          Graph graph = unused != null ? unused : reader.apply(false);
          unused = null;
          Pieces made = newPieces.get();
          return new Attempt(graph, Outliner.shrink(graph, terms, made), made, false, null);
        };
    BinaryOperator<Attempt> better =
        BinaryOperator.minBy(
            Comparator.comparingInt((Attempt each) -> Math.max(goal, each.size()))
                .thenComparingInt(each -> each.pieces().methods().size()));
    int roomy = pieceLimit * FIRST_SHARE / 100;
    // Each cut costs a spilled method a store and a load of every variable, so its pieces are as
    // long as they can be.
    int spilled =
        countCalls(call -> true) * INSTRUCTIONS_PER_CALL > method.instructions.size()
            ? roomy
            : pieceLimit;
    int small = sizeForRecursion();
    if (small < roomy || mostLive > MANY_LIVE) {
      Attempt first =
          small < roomy
              ? attempt.apply(Effort.EMPTYING, small)
              : attempt.apply(Effort.SPILLING, spilled);
      if (first.size() <= goal) {
        return first;
      }
    }
    Predicate<Attempt> poor =
        each ->
            each.size() > goal
                || each.pieces().methods().size()
                    > FRAGMENTED * (2 + 2 * method.instructions.size() / pieceLimit);
    Attempt best = attempt.apply(Effort.USUAL, roomy);
    if (poor.test(best) && best.root().nodes().stream().anyMatch(Node::isSwitch)) {
      best = better.apply(best, attempt.apply(Effort.COPYING, roomy));
    }
    boolean triedSpilling = small >= roomy && mostLive > MANY_LIVE;
    if (mostLive > FEW_LIVE
        && !triedSpilling
        && (poor.test(best) || 4 * best.cost().carrying() > best.cost().time())) {
      Attempt spilling = attempt.apply(Effort.SPILLING, spilled);
      // The times are guesses, so only a clear gain counts.
      if (spilling.size() <= goal && 4 * spilling.cost().time() < 3 * best.cost().time()) {
        return spilling;
      }
      best = poor.test(best) ? better.apply(best, spilling) : best;
    }
    if (best.size() > goal && best.size() <= goal + 2 * JvmLimits.COMPILED_BYTES) {
      best = better.apply(best, attempt.apply(Effort.USUAL, pieceLimit));
    }
    return best;
  }

  /**
   * Returns how large a piece may be if a method that calls itself is to recurse about as deep as
   * before.
   */
  private int sizeForRecursion() {
    int calls =
        countCalls(
            call ->
                call.name.equals(method.name)
                    && call.desc.equals(method.desc)
                    && call.owner.equals(host));
    int pieces = Math.min(calls / RECURSIVE_CALLS_PER_PIECE, MOST_SMALL_PIECES);
    return pieces < 2
        ? Integer.MAX_VALUE
        : Math.max(LEAST_PIECE, 3 * method.instructions.size() / pieces);
  }

  private int countCalls(Predicate<MethodInsnNode> counted) {
    int count = 0;
    for (AbstractInsnNode insn : method.instructions) {
      count += insn instanceof MethodInsnNode call && counted.test(call) ? 1 : 0;
    }
    return count;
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
        return Attempt.of(outcome.root(), made, true, outcome.state());
      }
      pieceSize = (int) (0.9 * pieceSize * Math.max(0.3, (double) pieceLimit / largest));
    }
  }
}
