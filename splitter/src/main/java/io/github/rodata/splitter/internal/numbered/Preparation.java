package io.github.rodata.splitter.internal.numbered;

import static java.util.Objects.requireNonNull;

import io.github.rodata.splitter.Obstacle;
import io.github.rodata.splitter.Unsplittable;
import io.github.rodata.splitter.internal.graph.Code;
import io.github.rodata.splitter.internal.graph.Frame;
import io.github.rodata.splitter.internal.graph.Graph;
import io.github.rodata.splitter.internal.graph.IntMap;
import io.github.rodata.splitter.internal.graph.Node;
import io.github.rodata.splitter.internal.graph.Operands;
import io.github.rodata.splitter.internal.graph.SwitchTree;
import io.github.rodata.splitter.internal.graph.Value;
import io.github.rodata.splitter.internal.graph.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;

/** Removes what would keep a method from being cut at will, and bundles what it can leave. */
final class Preparation {
  /** Below this size nothing is taken apart, however low the limit. */
  private static final int SHORT = 48;

  private final Graph graph;
  private final int shortSize;

  private Preparation(Graph graph, int pieceSize) {
    this.graph = graph;
    shortSize = Math.max(SHORT, pieceSize / 8);
  }

  static void apply(Graph graph, int pieceSize) {
    Preparation preparation = new Preparation(graph, pieceSize);
    preparation.pinLongLocks();
    preparation.delayFarAllocations();
    preparation.divideLongSwitches();
    graph.analyze();
  }

  /** Bundles the code in a range of indexes, if it is short and can all move. */
  private boolean bundle(int first, int last) {
    int size = 0;
    for (int i = first; i <= last; i++) {
      Node node = graph.nodes().get(i);
      size += node.size();
      if (node.pinned || size > shortSize) {
        return false;
      }
    }
    graph.nodes().subList(first + 1, last + 1).forEach(node -> node.bundled = true);
    return true;
  }

  /** A short synchronized statement moves whole. The original method locks for the others. */
  private void pinLongLocks() {
    Map<Node, IntSummaryStatistics> spans = new HashMap<>();
    Map<Node, List<Node>> operations =
        new TreeMap<>(Comparator.comparingInt(node -> -node.index()));
    for (Node node : graph.nodes()) {
      boolean enters = node.opcode == Opcodes.MONITORENTER;
      Node statement = enters ? node : node.lock();
      if (enters || node.opcode == Opcodes.MONITOREXIT) {
        node.pinned |= !graph.locksNest() || statement == null;
        if (graph.locksNest() && statement != null) {
          operations.computeIfAbsent(statement, unused -> new ArrayList<>()).add(node);
        }
      }
      for (Node lock = statement; graph.locksNest() && lock != null; lock = lock.lock()) {
        spans.computeIfAbsent(lock, unused -> new IntSummaryStatistics()).accept(node.index());
      }
    }
    // Inner statements come first, since a pinned instruction in one keeps the outer ones too.
    operations.forEach(
        (statement, all) -> {
          IntSummaryStatistics span = requireNonNull(spans.get(statement));
          if (!bundle(span.getMin(), span.getMax())) {
            all.forEach(node -> node.pinned = true);
          }
        });
  }

  /**
   * An object cannot leave a method before its constructor has run. So where its arguments take
   * long, the {@code new} only initializes the class, a null stands in, and the object is made at
   * the call.
   */
  private void delayFarAllocations() {
    IdentityHashMap<AbstractInsnNode, Node> creators = new IdentityHashMap<>();
    Map<Node, List<Node>> calls = new LinkedHashMap<>();
    graph.nodes().stream()
        .filter(node -> node.opcode == Opcodes.NEW)
        .forEach(node -> creators.put(node.insn, node));
    for (Node node : graph.nodes()) {
      AbstractInsnNode creator = node.callsConstructor() ? receiver(node).creator() : null;
      if (creator != null) {
        calls.computeIfAbsent(creators.get(creator), unused -> new ArrayList<>()).add(node);
      }
    }
    calls
        .entrySet()
        .removeIf(
            each -> {
              int first = each.getKey().index();
              List<Node> all = each.getValue();
              return all.get(0).index() > first && bundle(first, all.get(all.size() - 1).index());
            });
    Set<Value> delayed = new HashSet<>();
    calls.forEach(
        (creator, all) -> {
          all.forEach(call -> delayed.add(receiver(call)));
          all.forEach(call -> allocateAt(call, requireNonNull(creator.insn)));
          Code code =
              new Code(creator)
                  .under(creator.catches)
                  .add(requireNonNull(creator.insn).clone(Map.of()));
          code.add(Opcodes.POP).last().bundled = true;
          graph.replace(creator, code.add(Opcodes.ACONST_NULL).then(requireNonNull(creator.next)));
        });
    if (!delayed.isEmpty()) {
      graph.nodes().forEach(node -> node.declared = standInFor(delayed, node.declared, node));
      graph.analyze();
    }
  }

  static Value receiver(Node call) {
    return call.frame().stack().peek(call.depth() - call.floor() - 1);
  }

  /** Returns a frame for a node that expects null where this one has one of these values. */
  static @Nullable Frame standInFor(Set<Value> values, @Nullable Frame frame, Node node) {
    if (frame == null) {
      return null;
    }
    IntMap<Value> references = frame.references();
    for (Variable variable : node.live().values()) {
      Value type = references.get(variable.slot());
      if (type != null
          && values.contains(type)
          && !(node.hasThis() && variable.equals(Variable.THIS))) {
        references = references.with(variable.slot(), Value.NULL);
      }
    }
    Operands stack = frame.stack();
    if (stack.hasUnconstructed()) {
      stack =
          Operands.of(
              stack.from(0).stream()
                  .map(each -> values.contains(each) ? Value.NULL : each)
                  .toList());
    }
    return new Frame(stack, references);
  }

  /** Fails if a constructor's object has more copies than these, apart from {@code this} itself. */
  static void requireNoCopies(Node call, int operandsAllowed) {
    Value object = receiver(call);
    boolean inVariable =
        requireNonNull(call.next).live().values().stream()
            .filter(variable -> !(call.hasThis() && variable.equals(Variable.THIS)))
            .anyMatch(variable -> call.frame().typeOf(variable).equals(object));
    Operands below = call.frame().stack().pop(call.depth() - call.floor() + operandsAllowed);
    if (inVariable || (below.hasUnconstructed() && below.from(0).contains(object))) {
      throw new Unsplittable(Obstacle.UNCONSTRUCTED);
    }
  }

  private void allocateAt(Node call, AbstractInsnNode creator) {
    int taken = call.depth() - call.floor();
    boolean duplicated =
        call.floor() > 0 && call.frame().stack().peek(taken).equals(receiver(call));
    requireNoCopies(call, duplicated ? 1 : 0);
    List<Variable> arguments = graph.temporaries(call.frame().stack().from(call.floor() + 1));
    Code code = new Code(call).under(call.catches).store(arguments);
    code.add(duplicated ? Opcodes.POP2 : Opcodes.POP);
    int first = code.nodes().size();
    code.add(creator);
    if (duplicated) {
      code.add(Opcodes.DUP);
    }
    code.load(arguments).add(requireNonNull(call.insn));
    List<Node> creation = code.nodes().subList(first, code.nodes().size());
    creation.forEach(node -> node.pinned = call.pinned);
    creation.stream().skip(1).forEach(node -> node.bundled = true);
    graph.replace(call, code.then(requireNonNull(call.next)));
  }

  /** One instruction cannot be cut, so a long switch becomes short ones, each beside its cases. */
  private void divideLongSwitches() {
    graph.retireTemporaries();
    int keysEach = Math.max(4, shortSize / 8);
    for (Node node : graph.nodes()) {
      if (!node.isSwitch() || node.bundled || node.size() <= 2 * shortSize) {
        continue;
      }
      List<NavigableMap<Integer, Node>> ranges = new ArrayList<>();
      SwitchTree.cases(node)
          .forEach(
              (key, target) -> {
                if (ranges.isEmpty() || ranges.get(ranges.size() - 1).size() == keysEach) {
                  ranges.add(new TreeMap<>());
                }
                ranges.get(ranges.size() - 1).put(key, target);
              });
      if (ranges.isEmpty()) {
        ranges.add(new TreeMap<>());
      }
      SwitchTree tree = SwitchTree.replace(graph, node, ranges);
      graph.insertAfter(node, tree.comparisons());
      for (int i = 0; i < ranges.size(); i++) {
        Node first =
            ranges.get(i).values().stream()
                .min(Comparator.comparingInt(each -> each.index()))
                .orElse(node);
        if (first.index() > node.index() && !first.bundled) {
          graph.insertBefore(first, tree.leaves().get(i).nodes());
        } else {
          graph.insertAfter(node, tree.leaves().get(i).nodes());
        }
      }
    }
  }
}
