package io.github.rodata.splitter.internal.outline;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Pieces;
import io.github.rodata.splitter.internal.graph.Retention;
import io.github.rodata.splitter.internal.graph.SafeTypes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shrinks a method by moving regions of it into pieces.
 *
 * <p>It works in rounds. Each slices the large switches, finds regions in the rest, and outlines
 * those that save the most bytes for the time of their calls, until the method is small enough. The
 * next round can outline the calls in their turn, so calls nest as deep as the logarithm of the
 * size.
 */
public final class Outliner {

  private static final int MAX_ROUNDS = 16;
  private static final int FEW_CARRIED = 1;
  private static final int TINY_SHARE = 16;

  /** What a piece costs besides its calls, so that a few large ones win over many small ones. */
  private static final double COST_OF_PIECE = 0.5;

  /** What an attempt does beyond the usual. */
  public enum Effort {
    USUAL,

    /** The first round moves all that it can, so that the root's frame is small. */
    EMPTYING,

    /**
     * Slices take code that the caller must keep too. That suits a coroutine, whose switch leads
     * into the middle of everything: the caller's copy is then left with few entries.
     */
    COPYING,

    /** Variables are {@linkplain Spilling spilled} first. */
    SPILLING
  }

  /**
   * What an attempt aims at.
   *
   * @param goal the size at which the method is small enough
   * @param pieceSize the size that a piece should have
   * @param limit the size that no piece may pass
   * @param staticInConstructor whether code from before a constructor's call of another may move.
   *     Its pieces are static, and would wait for a thread that is still initializing the class.
   */
  public record Terms(
      SafeTypes types,
      int goal,
      int pieceSize,
      int limit,
      boolean staticInConstructor,
      Effort effort) {
    boolean copiesFreely() {
      return effort == Effort.COPYING;
    }

    boolean spills() {
      return effort == Effort.SPILLING;
    }
  }

  /**
   * What came of an attempt.
   *
   * @param size that of the root
   * @param time about how long the glue takes in one call of the method
   * @param carrying how much of that goes to carrying many results
   */
  public record Outcome(int size, double time, double carrying) {}

  private record Candidate(
      Outline outline, int saving, double price, double heat, @Nullable Slicing slicing) {
    boolean hasSiblings() {
      return slicing != null && slicing.count() > 1;
    }
  }

  private final Graph graph;
  private final Terms terms;
  private final Pieces pieces;
  private final Carriers carriers;
  private final int maxPieces;
  private int size;
  private double time;
  private double carrying;

  private Outliner(Graph graph, Terms terms, Pieces pieces) {
    this.graph = graph;
    this.terms = terms;
    this.pieces = pieces;
    carriers = new Carriers(graph, terms.types());
    time = terms.spills() ? Spilling.apply(graph, terms, carriers) : 0;
    size = graph.size();
    // Many tiny pieces are slow, and fill the pool.
    maxPieces = pieces.methods().size() + 256 + 32 * (size / terms.pieceSize());
  }

  /** Outlines until the graph reaches the goal or nothing helps. */
  public static Outcome shrink(Graph graph, Terms terms, Pieces pieces) {
    Outliner outliner = new Outliner(graph, terms, pieces);
    boolean atAnyCost = terms.copiesFreely();
    for (int round = 0; round < MAX_ROUNDS && outliner.size > terms.goal(); round++) {
      if (!outliner.round(
          atAnyCost, round == 0 && terms.effort() == Effort.EMPTYING ? 0 : terms.goal())) {
        if (atAnyCost || outliner.size <= terms.limit()) {
          break;
        }
        atAnyCost = true;
      }
    }
    return new Outcome(outliner.size, outliner.time, outliner.carrying);
  }

  /**
   * Returns whether anything moved.
   *
   * @param atAnyCost whether to slice also the switches whose cases must stay in the caller too
   */
  private boolean round(boolean atAnyCost, int goal) {
    graph.retireTemporaries();
    List<Candidate> candidates = candidates(atAnyCost);
    // Savings are estimates. Tiny regions wait for the next round, which may find that it needs
    // none.
    int most = candidates.stream().mapToInt(Candidate::saving).max().orElse(0);
    candidates.removeIf(each -> each.saving() < most / TINY_SHARE && !each.hasSiblings());
    candidates.sort(Comparator.comparingDouble(Candidate::price));
    if (size <= terms.limit()) {
      // The rest of the way to the goal is only worth a few large pieces.
      candidates.removeIf(each -> each.saving() < terms.pieceSize() / 8);
    }
    Map<Node, Candidate> moved = new HashMap<>();
    int before = pieces.methods().size();
    int expected = size;
    Retention retention = new Retention(graph);
    for (Candidate candidate : candidates) {
      if (expected <= goal || pieces.methods().size() >= maxPieces) {
        break;
      }
      List<Node> nodes = List.copyOf(candidate.outline().region().nodes());
      if (nodes.stream().noneMatch(node -> clash(moved.get(node), candidate))
          && candidate.outline().apply(pieces, terms.limit(), retention)) {
        nodes.forEach(node -> moved.put(node, candidate));
        expected -= candidate.saving();
        time += candidate.heat() * candidate.outline().cost();
        carrying +=
            candidate.heat() * Math.max(0, candidate.outline().cost() - Costs.time(1, FEW_CARRIED));
      }
    }
    carriers.install();
    graph.analyze();
    size = graph.size();
    return pieces.methods().size() > before;
  }

  /** Only the slices of one switch may share code. */
  private static boolean clash(@Nullable Candidate earlier, Candidate candidate) {
    return earlier != null
        && (earlier.slicing() == null || !earlier.slicing().equals(candidate.slicing()));
  }

  private List<Candidate> candidates(boolean atAnyCost) {
    Map<Region, Slicing> slices = new LinkedHashMap<>();
    Set<Node> sliced = new HashSet<>();
    Set<Node> inOneSlice = new HashSet<>();
    for (Node node : graph.nodes()) {
      if (node.isSwitch() && node.keys.length > 1 && mayStartAt(node) && !sliced.contains(node)) {
        Slicing slicing = new Slicing(graph, terms, node);
        if (slicing.count() > 0 && (atAnyCost || slicing.movesMostCode())) {
          if (slicing.count() > 1 && inOneSlice.contains(node)) {
            slices.keySet().removeIf(region -> region.nodes().contains(node));
          }
          for (Region region : slicing.regions()) {
            slices.put(region, slicing);
            (slicing.count() > 1 ? sliced : inOneSlice).addAll(region.nodes());
          }
        }
      }
    }
    if (!sliced.isEmpty()) {
      graph.analyze();
      size = graph.size();
    }
    Heat heat = new Heat(graph.nodes());
    List<Candidate> candidates = new ArrayList<>();
    BitSet taken = new BitSet();
    slices.forEach(
        (region, slicing) -> {
          if (offer(region, slicing, heat, candidates) && slicing.count() > 1) {
            region.nodes().forEach(node -> taken.set(node.index()));
          }
        });
    BitSet waiting = Run.longWaits(graph.nodes());
    for (int i = 1; i < graph.nodes().size(); ) {
      Node node = graph.nodes().get(i);
      if (!mayStartAt(node)) {
        i++;
        continue;
      }
      Run run = Run.from(graph, terms, node, taken, waiting);
      Region region = run.region();
      boolean offered = region != null && offer(region, null, heat, candidates);
      i += offered ? requireNonNull(region).nodes().size() : run.stride();
    }
    return candidates;
  }

  private boolean mayStartAt(Node node) {
    boolean canCall =
        !graph.hasReceiver()
            || (node.hasThis() && (terms.staticInConstructor() || !node.isBeforeConstruction()));
    return canCall && !node.bundled && !node.resolve().critical;
  }

  private boolean offer(Region region, @Nullable Slicing slicing, Heat heat, List<Candidate> all) {
    Outline outline = Outline.of(graph, terms.types(), carriers, region);
    int saving = outline == null ? 0 : outline.saving();
    if (outline != null && saving > 0) {
      double price = (heat.of(region) * outline.cost() + COST_OF_PIECE) / saving;
      all.add(new Candidate(outline, saving, price, heat.of(region), slicing));
    }
    return saving > 0;
  }
}
