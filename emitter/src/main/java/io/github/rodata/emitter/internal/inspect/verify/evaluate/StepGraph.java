package io.github.rodata.emitter.internal.inspect.verify.evaluate;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Plain;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute;
import io.github.rodata.emitter.internal.inspect.verify.parse.StackEffects;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.objectweb.asm.Opcodes;

/** The steps of a method by index: how control gets to each, and which use a local variable. */
final class StepGraph {
  private record Range(int from, int to) {}

  private final List<Step> steps;
  private final int[] lasts;
  private final BitSet edges = new BitSet();
  private final BitSet tryEdges = new BitSet();
  private final BitSet inTry = new BitSet();
  private final Map<Integer, List<Integer>> jumpsTo = new HashMap<>();
  private final Map<Integer, List<Range>> caughtAt = new HashMap<>();
  private final Map<Integer, TreeSet<Integer>> uses = new HashMap<>();
  private final List<Integer> subroutineEnds = new ArrayList<>();
  private final Map<Integer, BitSet> liveness = new HashMap<>();

  StepGraph(CodeAttribute code, List<Step> steps) {
    this.steps = steps;
    this.lasts = steps.stream().mapToInt(Step::last).toArray();
    code.edges().stream().map(this::stepAt).forEach(edges::set);
    for (CodeAttribute.Handler handler : code.handlers()) {
      int from = stepAt(handler.start());
      Range range = new Range(from, Math.max(from, stepAt(handler.end())));
      int target = stepAt(handler.target());
      List.of(range.from, range.to, target).forEach(tryEdges::set);
      inTry.set(range.from, range.to);
      caughtAt.computeIfAbsent(target, key -> new ArrayList<>()).add(range);
    }
    for (int at = 0; at < steps.size(); at++) {
      for (int target : targets(at)) {
        jumpsTo.computeIfAbsent(target, key -> new ArrayList<>()).add(at);
      }
      noteLocals(at);
    }
  }

  private void noteLocals(int at) {
    int opcode = opcode(at);
    if (opcode == Opcodes.RET) {
      subroutineEnds.add(at);
    } else if (opcode == Opcodes.ALOAD || isStore(opcode)) {
      int slots = opcode == Opcodes.LSTORE || opcode == Opcodes.DSTORE ? 2 : 1;
      for (int slot = 0; slot < slots; slot++) {
        uses.computeIfAbsent(local(at, opcode) + slot, key -> new TreeSet<>()).add(at);
      }
    }
  }

  private static boolean isStore(int opcode) {
    return opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE;
  }

  private int stepAt(int offset) {
    int found = Arrays.binarySearch(lasts, offset);
    return found >= 0 ? found : -found - 1;
  }

  int size() {
    return steps.size();
  }

  Operation operation(int at) {
    return steps.get(at).operation();
  }

  /** Returns the opcode of a plain instruction, or -1 for any other step and after the last. */
  int opcode(int at) {
    return at < size() && operation(at) instanceof Plain plain ? plain.opcode() : -1;
  }

  /** Returns the local variable of an instruction if it has this opcode, or -1. */
  int local(int at, int opcode) {
    return opcode(at) == opcode ? ((Plain) operation(at)).numbers().get(0) : -1;
  }

  List<Integer> targets(int at) {
    List<Integer> offsets = steps.get(at).targets();
    return offsets.isEmpty() ? offsets : offsets.stream().map(this::stepAt).toList();
  }

  /** Returns the steps that jump to one. */
  List<Integer> sources(int at) {
    return jumpsTo.getOrDefault(at, List.of());
  }

  /** Returns whether control can pass to a step from the one before it. */
  boolean isFallenInto(int at) {
    return at > 0 && StackEffects.goesOn(opcode(at - 1));
  }

  /** Returns whether there is a step here, and no jump, handler or frame names it. */
  boolean isStraight(int at) {
    return at < size() && !edges.get(at);
  }

  boolean isTryEdge(int at) {
    return tryEdges.get(at);
  }

  boolean isInTry(int at) {
    return inTry.get(at);
  }

  /** Returns whether any of some steps reads a reference from a local, or overwrites the local. */
  boolean uses(int local, int first, int last) {
    TreeSet<Integer> all = uses.get(local);
    Integer next = all == null ? null : all.ceiling(first);
    return next != null && next <= last;
  }

  /** Returns whether nothing can read the reference that a local holds after a step. */
  boolean isDeadAfter(int local, int at) {
    return !liveness.computeIfAbsent(local, this::liveBefore).get(at + 1);
  }

  /** Walks back from each read to the stores, and so visits only the steps that it returns. */
  private BitSet liveBefore(int local) {
    // A subroutine may return to code that reads anything.
    Deque<Integer> pending = new ArrayDeque<>(subroutineEnds);
    uses.getOrDefault(local, new TreeSet<>()).stream()
        .filter(at -> opcode(at) == Opcodes.ALOAD)
        .forEach(pending::add);
    BitSet live = new BitSet();
    for (Integer at = pending.poll(); at != null; at = pending.poll()) {
      if (live.get(at)) {
        continue;
      }
      live.set(at);
      pending.addAll(sources(at));
      if (isFallenInto(at) && !(isStore(opcode(at - 1)) && uses(local, at - 1, at - 1))) {
        pending.add(at - 1);
      }
      for (Range range : caughtAt.getOrDefault(at, List.of())) {
        for (int i = live.nextClearBit(range.from); i < range.to; i = live.nextClearBit(i + 1)) {
          pending.push(i);
        }
      }
    }
    return live;
  }
}
