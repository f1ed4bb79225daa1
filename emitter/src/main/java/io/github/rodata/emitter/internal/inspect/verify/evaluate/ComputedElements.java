package io.github.rodata.emitter.internal.inspect.verify.evaluate;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Part;
import io.github.rodata.emitter.internal.inspect.verify.parse.Descriptors;
import io.github.rodata.emitter.internal.inspect.verify.parse.Instruction;
import io.github.rodata.emitter.internal.inspect.verify.parse.StackEffects;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/**
 * Finds, for every step at once, the array store whose value is computed from that step on. The
 * code up to that store leaves the stack below it alone, control enters it only at its start and
 * leaves it only at its end or with the method, and it has no edge of a {@code try}.
 */
final class ComputedElements {
  /** Code from a step on that has not yet reached below the stack that it started with. */
  private static final class Open {
    final int start;
    final int depth;

    /** The lowest and the highest step that a jump connects it with. */
    int lowest;

    int highest;

    Open(int start, int depth) {
      this.start = start;
      this.depth = depth;
      this.lowest = start;
      this.highest = start;
    }

    void connect(int step) {
      lowest = Math.min(lowest, step);
      highest = Math.max(highest, step);
    }
  }

  private record Effect(int taken, int growth) {}

  private final StepGraph graph;
  private final int[] stores;

  /** The innermost is first. Each learns of the jumps in the next when that one ends. */
  private final Deque<Open> open = new ArrayDeque<>();

  ComputedElements(StepGraph graph) {
    this.graph = graph;
    this.stores = new int[graph.size()];
    Arrays.fill(stores, -1);
    // Only differences of depth matter, so code that no earlier step leads to may start at any.
    Map<Integer, Integer> depthsAhead = new HashMap<>();
    int depth = 0;
    for (int at = 0; at < graph.size(); at++) {
      boolean reached = graph.isFallenInto(at) || depthsAhead.containsKey(at);
      depth = graph.isFallenInto(at) ? depth : depthsAhead.getOrDefault(at, 0);
      Effect effect = effect(graph.operation(at));
      connect(at, reached, depth);
      close(at, depth - effect.taken);
      depth += effect.growth;
      for (int target : graph.targets(at)) {
        depthsAhead.put(target, depth);
      }
    }
  }

  /** Returns the store that takes the value of the code from a step on, or -1. */
  int storeOf(int start) {
    return start < stores.length ? stores[start] : -1;
  }

  private void connect(int at, boolean reached, int depth) {
    while (!open.isEmpty() && open.element().depth > depth) {
      end();
    }
    Open step = new Open(at, depth);
    graph.targets(at).forEach(step::connect);
    graph.sources(at).forEach(step::connect);
    int opcode = graph.opcode(at);
    if (!reached || graph.isTryEdge(at) || opcode == Opcodes.JSR || opcode == Opcodes.RET) {
      step.connect(-1);
    }
    open.push(step);
  }

  private void close(int at, int untouched) {
    boolean isStore = graph.opcode(at) >= Opcodes.IASTORE && graph.opcode(at) <= Opcodes.SASTORE;
    while (!open.isEmpty() && open.element().depth > untouched) {
      Open code = end();
      // Below the value, the store takes just the index and the array.
      if (isStore
          && untouched == code.depth - 2
          && code.lowest >= code.start
          && code.highest <= at) {
        stores[code.start] = at;
      }
    }
  }

  private Open end() {
    Open inner = open.pop();
    if (!open.isEmpty()) {
      open.element().connect(inner.lowest);
      open.element().connect(inner.highest);
    }
    return inner;
  }

  private static Effect effect(Operation operation) {
    if (operation instanceof Operation.Plain plain) {
      Instruction instruction =
          new Instruction(0, plain.opcode(), plain.constant(), plain.numbers(), List.of());
      return new Effect(StackEffects.taken(instruction), StackEffects.growth(instruction));
    }
    if (operation instanceof Operation.Concat concat) {
      int taken = 0;
      for (Part part : concat.parts()) {
        taken += part instanceof Part.Argument argument ? Descriptors.slots(argument.type()) : 0;
      }
      return new Effect(taken, Descriptors.slots(concat.result()) - taken);
    }
    // Every other kind is a constant.
    return new Effect(0, 1);
  }
}
