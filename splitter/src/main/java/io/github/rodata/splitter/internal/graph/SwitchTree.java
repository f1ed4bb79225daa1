package io.github.rodata.splitter.internal.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.objectweb.asm.Opcodes;

/**
 * Replaces one switch with comparisons that lead to a smaller switch for each range of its keys.
 */
public final class SwitchTree {

  private final Node original;
  private final Variable selector;
  private final List<NavigableMap<Integer, Node>> ranges;
  private final List<Node> comparisons = new ArrayList<>();
  private final List<Code> leaves = new ArrayList<>();

  /** Where in the comparisons each leaf follows without a jump. */
  private final List<Integer> leafPlaces = new ArrayList<>();

  private SwitchTree(Node original, Variable selector, List<NavigableMap<Integer, Node>> ranges) {
    this.original = original;
    this.selector = selector;
    this.ranges = ranges;
  }

  /** Returns the cases of a switch that do not go to its default. */
  public static NavigableMap<Integer, Node> cases(Node node) {
    NavigableMap<Integer, Node> cases = new TreeMap<>();
    for (int i = 0; i < node.keys.length; i++) {
      if (!node.targets[i].equals(node.otherwise())) {
        cases.put(node.keys[i], node.targets[i]);
      }
    }
    return cases;
  }

  /** Leads the switch's edges into a tree, whose code the caller must add to the graph. */
  public static SwitchTree replace(
      Graph graph, Node node, List<NavigableMap<Integer, Node>> ranges) {
    SwitchTree tree = new SwitchTree(node, graph.temporary(Graph.Scratch.SWITCH_KEY), ranges);
    Code store = new Code(node).under(node.catches).store(tree.selector);
    tree.comparisons.addAll(store.nodes());
    store.then(tree.build(0, ranges.size()));
    node.replaceWith(store.start());
    return tree;
  }

  private Node build(int from, int to) {
    Code code = new Code(original).under(original.catches).load(selector);
    if (to - from == 1) {
      leaves.add(code.select(ranges.get(from), otherwise(from)));
      leafPlaces.add(comparisons.size());
      return code.start();
    }
    int middle = (from + to) >>> 1;
    Node test = code.push(ranges.get(middle).firstKey()).add(Opcodes.IF_ICMPGE).last();
    comparisons.addAll(code.nodes());
    test.next = build(from, middle);
    test.targets = new Node[] {build(middle, to)};
    return code.start();
  }

  /** A range without gaps never takes its default, and one edge fewer may be one exit fewer. */
  private Node otherwise(int number) {
    NavigableMap<Integer, Node> range = ranges.get(number);
    boolean full =
        number > 0
            && number + 1 < ranges.size()
            && (long) ranges.get(number + 1).firstKey() - range.firstKey() == range.size();
    return full ? range.lastEntry().getValue() : original.otherwise();
  }

  /** Returns the code that loads the key and switches on it, for each range. */
  public List<Code> leaves() {
    return leaves;
  }

  /** Returns the code without its leaves. */
  public List<Node> comparisons() {
    return comparisons;
  }

  /** Returns all the code, each subtree in one run. */
  public List<Node> nodes() {
    List<Node> nodes = new ArrayList<>();
    int from = 0;
    for (int i = 0; i < leaves.size(); i++) {
      nodes.addAll(comparisons.subList(from, leafPlaces.get(i)));
      nodes.addAll(leaves.get(i).nodes());
      from = leafPlaces.get(i);
    }
    return nodes;
  }
}
