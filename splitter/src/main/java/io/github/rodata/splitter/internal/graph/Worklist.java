package io.github.rodata.splitter.internal.graph;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that an analysis must visit again. It sweeps along the flow of control or against it,
 * whatever the order of the code, so only a loop needs another sweep.
 */
public final class Worklist {
  private final Node[] order;
  private final boolean forwards;
  private final BitSet due = new BitSet();
  private int at;

  private Worklist(List<Node> nodes, boolean forwards) {
    this.forwards = forwards;
    order = new Node[nodes.size()];
    nodes.forEach(node -> order[rank(node)] = node);
    // A BitSet searches for its highest bit whenever that is cleared, so this one never is.
    due.set(order.length);
  }

  public static Worklist forwards(List<Node> nodes) {
    return new Worklist(nodes, true);
  }

  static Worklist backwards(List<Node> nodes) {
    return new Worklist(nodes, false);
  }

  private int rank(Node node) {
    return forwards ? order.length - 1 - node.postorder : node.postorder;
  }

  Worklist addAll() {
    due.set(0, order.length);
    return this;
  }

  public void add(Node node) {
    due.set(rank(node));
  }

  /** Returns null once none is due. */
  public @Nullable Node next() {
    at = due.nextSetBit(at);
    at = at == order.length ? due.nextSetBit(0) : at;
    if (at == order.length) {
      return null;
    }
    due.clear(at);
    return order[at];
  }
}
