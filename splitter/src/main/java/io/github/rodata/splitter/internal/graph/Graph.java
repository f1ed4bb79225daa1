package io.github.rodata.splitter.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A method's code without offsets or limits. Its nodes keep the order in which they are written.
 */
public final class Graph {
  /** A variable that glue needs for a few instructions, beside those for operands. */
  public enum Scratch {
    SWITCH_KEY(Kind.INT),
    PACKED_RESULT(Kind.LONG),
    REQUEST(Kind.INT),
    /** An exception on its way from the root back to the handlers of a piece. */
    THROWN(Kind.REFERENCE),
    /** An exception that waits while the root releases a lock. */
    UNWINDING(Kind.REFERENCE);

    private final Kind kind;

    Scratch(Kind kind) {
      this.kind = kind;
    }
  }

  private record Operand(int position, Object type) {}

  /** What a method shares with its pieces. */
  static final class Origin {
    final ClassNode host;
    final MethodNode method;
    final List<LocalName> names = new ArrayList<>();
    private final Map<Object, Variable> temporaries = new HashMap<>();

    /** The slot under which the debugger's table knows a variable that has got another. */
    final Map<Variable, Integer> formerSlots = new HashMap<>();

    int slots;

    /** False if the verifier of old class files, or the class's writer, works out the types. */
    boolean hasFrames;

    int formerSlot(Variable variable) {
      return formerSlots.getOrDefault(variable, variable.slot());
    }

    Origin(ClassNode host, MethodNode method) {
      this.host = host;
      this.method = method;
    }
  }

  final Origin origin;
  private boolean hasReceiver;
  private final Map<Node, List<Node>> insertedBefore = new HashMap<>();
  private final Map<Node, List<Node>> insertedAfter = new HashMap<>();
  private List<Node> nodes;
  private Map<Variable, Value> parameters = Map.of();
  private boolean locksNest;

  Graph(Origin origin, boolean hasReceiver, List<Node> nodes) {
    this.origin = origin;
    this.hasReceiver = hasReceiver;
    this.nodes = nodes;
  }

  /** Returns the graph of another method, for code of this one. It starts at the first node. */
  public Graph piece(boolean withReceiver, List<Node> code) {
    return new Graph(origin, withReceiver, code);
  }

  public ClassNode host() {
    return origin.host;
  }

  /** Returns the method that was read, also if this is a piece of it. */
  public MethodNode method() {
    return origin.method;
  }

  public boolean hasReceiver() {
    return hasReceiver;
  }

  /** Makes {@code this} a parameter like any other, for static pieces. */
  public void forgetReceiver() {
    hasReceiver = false;
    analyze();
  }

  public List<Node> nodes() {
    return nodes;
  }

  public Node entry() {
    return nodes.get(0);
  }

  /** Returns the variables that have a value at the start, in order and with the receiver. */
  public Map<Variable, Value> parameters() {
    return parameters;
  }

  public void parameters(Map<Variable, Value> inOrder) {
    parameters = inOrder;
  }

  /** Returns whether every path to an instruction holds the same locks, as a JIT needs it. */
  public boolean locksNest() {
    return locksNest;
  }

  /** Returns a variable that no other code uses. */
  public Variable newVariable(Value type) {
    return allot(type.kind(), type.kind() == Kind.REFERENCE ? type : null);
  }

  public Variable temporary(Scratch use) {
    return origin.temporaries.computeIfAbsent(use, unused -> allot(use.kind, null));
  }

  /** Makes later temporaries differ from earlier ones, whose code may now be cut like any other. */
  public void retireTemporaries() {
    origin.temporaries.clear();
  }

  /** Returns temporaries that can hold these operands. */
  public List<Variable> temporaries(List<Value> operands) {
    return IntStream.range(0, operands.size())
        .mapToObj(i -> temporary(i, operands.get(i)))
        .toList();
  }

  /** Without frames, two classes must not share a slot: see {@link Webs}. */
  private Variable temporary(int number, Value type) {
    return origin.temporaries.computeIfAbsent(
        new Operand(number, origin.hasFrames ? type.kind() : type),
        unused -> allot(type.kind(), null));
  }

  /** Returns a variable that no other code uses, whose type follows what is stored in it. */
  public Variable newVariable(Kind kind) {
    return allot(kind, null);
  }

  private Variable allot(Kind kind, @Nullable Value fixed) {
    origin.slots += kind.words();
    return new Variable(origin.slots - kind.words(), kind, fixed);
  }

  /** Gives new code its place in the order, from the next analysis on. It changes no edge. */
  public void insertAfter(Node node, List<Node> code) {
    insertedAfter.computeIfAbsent(node, unused -> new ArrayList<>()).addAll(code);
  }

  public void insertBefore(Node node, List<Node> code) {
    insertedBefore.computeIfAbsent(node, unused -> new ArrayList<>()).addAll(code);
  }

  /** Puts code in the place of an instruction. It must say itself where to go on. */
  public void replace(Node node, Code code) {
    node.replaceWith(code.start());
    insertAfter(node, code.nodes());
  }

  /** Makes code the first that runs. */
  public void prepend(Code code) {
    nodes.addAll(0, code.then(entry()).nodes());
  }

  /** Brings all that is known about the nodes up to date, after the code has changed. */
  public void analyze() {
    findLiveVariables();
    findTypes();
  }

  /** The first half of {@link #analyze}, which needs no {@link #parameters}. */
  public void findLiveVariables() {
    arrange();
    Liveness.findThis(this);
    Liveness.find(nodes);
    nodes.forEach(node -> node.stage = Node.LIVE);
  }

  public void findTypes() {
    new Typing(this, Typing.NO_HIERARCHY).run();
    locksNest = Locks.find(nodes);
  }

  /** Takes in the new code, drops what cannot be reached, and numbers the rest. */
  public void arrange() {
    List<Node> all = new ArrayList<>(nodes.size());
    if (insertedBefore.isEmpty() && insertedAfter.isEmpty()) {
      all.addAll(nodes);
    } else {
      nodes.forEach(node -> place(node, all));
    }
    insertedBefore.clear();
    insertedAfter.clear();
    all.forEach(node -> node.stage = Node.NEW);
    search();
    all.removeIf(node -> !node.isReachable());
    nodes = all;
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      node.index = i;
      node.firstSource = Integer.MAX_VALUE;
      node.lastSource = -1;
    }
    for (Node source : nodes) {
      source.forEachEdge(
          target -> {
            target.firstSource = Math.min(target.firstSource, source.index);
            target.lastSource = source.index;
          });
    }
  }

  /** Walks depth first. It takes the last edge first, which keeps to the order of the code. */
  private void search() {
    Deque<Node> path = new ArrayDeque<>(List.of(entry()));
    for (int left = 0; !path.isEmpty(); ) {
      Node node = path.element();
      if (!node.isReachable()) {
        node.stage = Node.ORDERED;
        // Until it has its number, this counts the edges that are left.
        node.postorder = node.successorCount() + Catch.count(node.catches);
      }
      Node target = node.postorder == 0 ? null : node.edge(--node.postorder);
      if (target == null) {
        path.pop().postorder = left++;
      } else if (!target.isReachable()) {
        path.push(target);
      }
    }
  }

  private void place(Node node, List<Node> all) {
    for (Node each : insertedBefore.getOrDefault(node, List.of())) {
      place(each, all);
    }
    all.add(node);
    for (Node each : insertedAfter.getOrDefault(node, List.of())) {
      place(each, all);
    }
  }

  /** Returns at most how many bytes the code takes, with each variable in its own slot. */
  public int size() {
    return Layout.of(this, Variable::slot).size();
  }
}
