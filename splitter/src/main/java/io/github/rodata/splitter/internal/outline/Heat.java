package io.github.rodata.splitter.internal.outline;

import io.github.rodata.splitter.internal.graph.Node;
import java.util.List;

/** Guesses from a method's shape how often each instruction runs in one call. */
final class Heat {
  private static final double ROUNDS_PER_LOOP = 8;
  private static final int MAX_LOOPS = 6;

  /** The share of a handler, and the least of any code. */
  private static final double RARE = 1e-3;

  private final int[] loops;
  private final double[] shares;

  Heat(List<Node> nodes) {
    loops = new int[nodes.size() + 1];
    shares = new double[nodes.size()];
    for (Node node : nodes) {
      if (node.lastSource() >= node.index()) {
        loops[node.index()]++;
        loops[node.lastSource() + 1]--;
      }
    }
    for (int i = 1; i < loops.length; i++) {
      loops[i] += loops[i - 1];
    }

    // Flow goes forwards only. A share is measured against the flow that gets this far at all.
    double[] flow = new double[nodes.size()];
    double passing = 0;
    for (Node node : nodes) {
      double inflow = flow[node.index()];
      if (inflow == 0) {
        boolean isHandler = node.depth() == 1 && node.firstSource() < node.index();
        inflow = passing == 0 ? 1 : isHandler ? RARE * passing : passing;
        passing += inflow;
      }
      shares[node.index()] = Math.max(RARE, Math.min(1, inflow / passing));
      double each = inflow / Math.max(1, node.targets.length + (node.next == null ? 0 : 1));
      double[] forwarded = {0};
      node.forEachSuccessor(
          successor -> {
            if (successor.index() > node.index()) {
              flow[successor.index()] += each;
              forwarded[0] += each;
            }
          });
      passing = Math.max(0, passing - inflow + forwarded[0]);
    }
  }

  double of(Node node) {
    return Math.pow(ROUNDS_PER_LOOP, Math.min(loops[node.index()], MAX_LOOPS))
        * shares[node.index()];
  }

  /** Returns how often a region is entered. A loop that it has whole does not count. */
  double of(Region region) {
    Node entry = region.entry();
    Node last = region.nodes().get(region.nodes().size() - 1);
    boolean ownLoop = entry.lastSource() >= entry.index() && entry.lastSource() <= last.index();
    int around = Math.min(loops[entry.index()] - (ownLoop ? 1 : 0), MAX_LOOPS);
    return Math.pow(ROUNDS_PER_LOOP, around) * shares[entry.index()];
  }
}
