package io.github.rodata.splitter.internal.outline;

import io.github.rodata.splitter.internal.graph.Catch;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Value;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Grows a region along the order of the code, and remembers the end at which it saves the most
 * bytes for the time of its call. Compilers write each statement in one run, so this finds
 * statements and whole loops without knowing any language.
 */
final class Run {
  /** With more values than this leaving, a longer region will not pay either. */
  private static final int MAX_LEAVING = 24;

  private static final int MAX_EXITS = 32;

  /** An operand that waits for more instructions than this is no part of a half-done expression. */
  private static final int LONG_WAIT = 1000;

  private final List<Node> nodes;
  private final BitSet waiting;
  private final Outliner.Terms terms;
  private final Node entry;
  private final @Nullable Catch outer;
  private final Set<Node> exits = new LinkedHashSet<>();
  private final Set<Variable> arguments = new HashSet<>();
  private final Set<Variable> written = new LinkedHashSet<>();
  private final List<Value> result;
  private boolean returns;
  private boolean catchesOuter;
  private int argumentWords;
  private int writtenWords;
  private int floor;
  private int freed;
  private int size;
  private int looked;

  /** The region must reach this far, to have the sources of its loops and its own handlers. */
  private int leastEnd;

  private @Nullable Region best;
  private double bestScore;

  private Run(Graph graph, Outliner.Terms terms, Node entry, BitSet waiting) {
    nodes = graph.nodes();
    this.waiting = waiting;
    this.terms = terms;
    this.entry = entry;
    // The call stands under the handlers of the first instruction (rule S11).
    outer = entry.resolve().catches;
    floor = entry.depth();
    Type type = Type.getReturnType(graph.method().desc);
    result = type.getSort() == Type.VOID ? List.of() : List.of(Value.of(type));
  }

  /**
   * @param taken the nodes that no run may have
   * @param waiting the result of {@link #longWaits}
   */
  static Run from(Graph graph, Outliner.Terms terms, Node entry, BitSet taken, BitSet waiting) {
    return new Run(graph, terms, entry, waiting).grow(taken);
  }

  /**
   * Returns the nodes before which the top operand still has long to wait, as the early arguments
   * of a huge call do. A region may end there with several of them.
   */
  static BitSet longWaits(List<Node> nodes) {
    BitSet waiting = new BitSet();
    Deque<Node> open = new ArrayDeque<>();
    for (Node node : nodes) {
      if (node.depth() > 1) {
        open.push(node);
      }
      int floor = open.isEmpty() ? 0 : node.floor();
      while (!open.isEmpty() && open.element().depth() > floor) {
        int index = open.pop().index();
        waiting.set(index, node.index() - index > LONG_WAIT);
      }
    }
    return waiting;
  }

  /** Returns null if no region saves anything. */
  @Nullable Region region() {
    return best;
  }

  /**
   * Returns how far on the next start should be. After a long search in vain, close by is no
   * better.
   */
  int stride() {
    return Math.max(1, looked / 16);
  }

  private Run grow(BitSet taken) {
    for (int i = entry.index(); i < nodes.size() && !taken.get(i) && add(nodes.get(i)); i++) {
      looked++;
      if (mayEndAt(nodes.get(i)) && !weigh(i)) {
        break;
      }
    }
    return this;
  }

  /** Weighing is the slow part, so this rules out the ends that cannot beat the best. */
  private boolean mayEndAt(Node last) {
    Node next = last.next;
    boolean halfDone =
        next != null
            && next.depth() > floor + 1
            && !next.pinned
            && !waiting.get(next.index())
            && !next.callsConstructor();
    if (last.index() < leastEnd || exits.size() > MAX_EXITS || halfDone) {
      return false;
    }
    int leastCall = Costs.callSize(arguments.size(), entry.depth() - floor, exits.size(), 0, 0);
    return (freed - leastCall) / Costs.time(exits.size(), 0) > bestScore;
  }

  /** Returns false if no region with this entry can have the node. */
  private boolean add(Node node) {
    List<Node> handlers = Region.innerHandlers(node, outer);
    boolean enteredElsewhere =
        !node.equals(entry)
            && (node.firstSource() < entry.index() || node.firstSource() == Integer.MAX_VALUE);
    boolean unlocksCaller =
        node.opcode == Opcodes.MONITOREXIT && Objects.equals(node.lock(), entry.lock());
    if (handlers == null
        || node.pinned
        || Region.leavesStaleCopy(node, entry, outer)
        || enteredElsewhere
        || unlocksCaller
        || Region.isHandlerOf(outer, node)) {
      return false;
    }
    leastEnd = node.equals(entry) ? 0 : Math.max(leastEnd, node.lastSource());
    for (Node handler : handlers) {
      if (handler.index() < entry.index()) {
        return false;
      }
      leastEnd = Math.max(leastEnd, handler.index());
    }
    exits.remove(node);
    node.forEachSuccessor(
        successor -> {
          if (successor.index() < entry.index() || successor.index() > node.index()) {
            exits.add(successor);
          }
        });
    returns |= node.isReturn();
    catchesOuter |= floor == 0 && Region.jumpsByThrowing(node, nodes, outer);
    freed += node.size();
    size += Costs.size(node, writtenWords) + (node.isReturn() ? Costs.RETURN_GROWTH : 0);
    // An instruction has at least one byte, so a region that must reach too far is given up early.
    return size + (leastEnd - node.index()) <= terms.pieceSize()
        && takeOperands(handlers.isEmpty() ? node.floor() : 0)
        && takeVariable(node);
  }

  private boolean takeOperands(int newFloor) {
    for (; floor > newFloor; floor--) {
      Value operand = entry.frame().stack().peek(entry.depth() - floor);
      argumentWords += operand.kind().words();
      if (!terms.types().canPass(operand) || argumentWords > Outline.MAX_ARGUMENTS) {
        return false;
      }
    }
    return true;
  }

  private boolean takeVariable(Node node) {
    Variable variable = node.variable;
    if (variable == null || (node.hasThis() && variable.equals(Variable.THIS))) {
      return true;
    }
    if (node.written() != null && written.add(variable)) {
      writtenWords += variable.kind().words();
      catchesOuter |= Region.choices(outer).stream().anyMatch(handler -> handler.isLive(variable));
    }
    if (!entry.isLive(variable) || !arguments.add(variable)) {
      return true;
    }
    argumentWords += variable.kind().words();
    // Some room is left for carriers.
    return argumentWords <= Outline.MAX_ARGUMENTS - 2
        && terms.types().canPass(entry.frame().typeOf(variable));
  }

  /** Considers ending at a node. Returns false if there is no use in going on. */
  private boolean weigh(int end) {
    List<Node> targets = new ArrayList<>(exits);
    if (catchesOuter) {
      targets.addAll(Region.choices(outer));
    }
    int exitCount = targets.size() + (returns ? 1 : 0);
    int values = returns ? result.size() : 0;
    int carried = returns ? Results.carried(result, exitCount) : 0;
    if (carried > 0 && !terms.types().canRestore(result.get(0))) {
      return true;
    }
    for (Node target : targets) {
      if (target.bundled
          || !Objects.equals(target.lock(), entry.lock())
          || target.depth() - floor > MAX_LEAVING) {
        return true;
      }
      List<Value> leaving =
          new ArrayList<>(target.frame().stack().from(Math.min(floor, target.depth())));
      for (Variable variable : written) {
        if (target.isLive(variable)) {
          leaving.add(target.frame().typeOf(variable));
        }
        if (leaving.size() > MAX_LEAVING) {
          // Spilled variables are live until their block ends.
          return terms.spills();
        }
      }
      int over = Results.carried(leaving, exitCount);
      for (Value value : leaving) {
        if (!(over > 0
            ? value.isNull() || terms.types().canRestore(value)
            : terms.types().canPass(value))) {
          return true;
        }
      }
      values += leaving.size();
      carried = Math.max(carried, over);
    }
    int operands = entry.depth() - floor;
    int saving = freed - Costs.callSize(arguments.size(), operands, exitCount, values, carried);
    double score = saving / Costs.time(exitCount, carried);
    if (score > bestScore
        && !(catchesOuter && floor > 0)
        && size + Costs.stubSize(operands, exitCount, values) <= terms.pieceSize()) {
      bestScore = score;
      best = new Region(nodes.subList(entry.index(), end + 1), outer, freed);
    }
    return true;
  }
}
