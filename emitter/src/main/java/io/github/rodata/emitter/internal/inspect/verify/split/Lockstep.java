package io.github.rodata.emitter.internal.inspect.verify.split;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Plain;
import io.github.rodata.emitter.internal.inspect.verify.parse.Descriptors;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry;
import io.github.rodata.emitter.internal.inspect.verify.split.Knowledge.Range;
import io.github.rodata.emitter.internal.inspect.verify.split.Stretch.Cast;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Runs a method and its split form side by side along every path, until nothing new is found. Each
 * runs a {@link Stretch} alone, and then both must do the same {@link Action}.
 */
final class Lockstep {
  /** No stretch that ends is longer, since a piece or a subroutine cannot call itself. */
  private static final int ENDLESS = 1 << 18;

  /** The JIT pairs no locks that nest deeper, and the run must end. */
  private static final int MAX_LOCKS = 256;

  private static final int MAX_CELLS = 1 << 17;

  private final Map<PoolEntry, Routine> pieces;
  private final String result;
  private final @Nullable Predicate<String> isInterface;
  private final Values values = new Values();
  private final Map<List<Object>, Junction> junctions = new HashMap<>();
  private final Set<Junction> waiting = new HashSet<>();

  /** In the original's order, which settles a loop's body before the code after it. */
  private final Queue<Junction> pending =
      new PriorityQueue<>(Comparator.comparingInt(junction -> junction.original.current().step));

  /**
   * Takes the pieces by the references that call them, and the descriptor of the method's result.
   *
   * @param isInterface takes an internal name. It is null for format 3, which promised less.
   */
  Lockstep(Map<PoolEntry, Routine> pieces, String result, @Nullable Predicate<String> isInterface) {
    this.isInterface = isInterface;
    this.result = result;
    this.pieces = pieces;
  }

  /**
   * Runs both from their starts.
   *
   * @param arguments the descriptors of the receiver, if there is one, and of the parameters
   * @param carriers how many of the arrays that the root starts by making are carriers
   * @throws Divergence if the two differ
   */
  void compare(Routine original, Routine root, List<String> arguments, int carriers) {
    Knowledge known = new Knowledge(values, List.of());
    Activation left = new Activation(original);
    Activation right = new Activation(root);
    int slot = 0;
    for (String type : arguments) {
      left.words[slot] = known.newSymbol(Set.of(type));
      right.words[slot] = left.words[slot];
      slot += Descriptors.slots(type);
    }
    right.words[right.receiverSlot()] = right.words[0];
    int cells = 0;
    for (int i = 0; i < carriers; i++, right.step += 3) {
      int length = requireNonNull(((Plain) right.operation()).integer());
      Plain store = (Plain) root.operation(right.step + 2);
      right.words[store.numbers().get(0)] = values.of(new Values.Carrier(cells, length));
      cells += length;
      if (length > MAX_CELLS) {
        throw new Divergence("a carrier is longer than any method has variables");
      }
    }
    arrive(new Machine(left, 0), new Machine(right, cells), known, true);
    for (Junction next = pending.poll(); next != null; next = pending.poll()) {
      waiting.remove(next);
      leave(next.original.copy(), next.split.copy(), next.knowledge(values), next.startsStretch);
    }
  }

  private void arrive(Machine original, Machine split, Knowledge known, boolean startsStretch) {
    List<Object> position = new ArrayList<>(List.of(startsStretch));
    original.addPosition(position);
    split.addPosition(position);
    boolean first = !junctions.containsKey(position);
    Junction junction =
        junctions.computeIfAbsent(position, unused -> new Junction(original, split, startsStretch));
    if (junction.merge(original, split, known, first) && waiting.add(junction)) {
      pending.add(junction);
    }
  }

  private void leave(Machine original, Machine split, Knowledge known, boolean startsStretch) {
    if (startsStretch) {
      follow(original, split, known);
    } else if (Branches.isSwitch(opcode(original))) {
      followKeys(new Stretch(original, known, null), split, known, Range.ALL);
    } else {
      // Straight code needs no junction, since no other path comes to it.
      while (act(original, split, known)
          && reachAction(new Stretch(original, known, null), split, known, true)) {}
    }
  }

  private static int opcode(Machine machine) {
    return machine.current().operation() instanceof Plain plain ? plain.opcode() : -1;
  }

  private void followKeys(Stretch original, Machine split, Knowledge known, Range range) {
    Activation call = original.machine.current();
    for (Range part : Branches.divide(range, ((Plain) call.operation()).numbers())) {
      Knowledge more = known.narrowed(call.peek(0), part);
      follow(original.fork(more), split.copy(), more);
    }
  }

  private void follow(Machine original, Machine split, Knowledge known) {
    follow(new Stretch(original, known, null), split, known);
  }

  private void follow(Stretch left, Machine split, Knowledge known) {
    reachAction(left, split, known, false);
  }

  /**
   * Runs both sides up to their next action. Returns true if the caller is to take that, or else
   * leaves it to a junction.
   */
  private boolean reachAction(Stretch left, Machine split, Knowledge known, boolean goesStraight) {
    Machine original = left.machine;
    boolean ends = left.run(ENDLESS);
    if (ends && Branches.isSwitch(opcode(original))) {
      Range range = known.rangeOf(original.current().peek(0));
      if (range != null) {
        followKeys(left, split, known, range);
        return false;
      }
    }
    if (opcode(original) == Opcodes.ARETURN) {
      known.learnType(original.current().peek(0), result);
    }
    Stretch right = new Stretch(split, known, pieces);
    if (right.run(ends ? 8 * ENDLESS : ENDLESS) != ends) {
      throw differs("only one of them loops for ever", original, split);
    } else if (!ends) {
      return false;
    }
    compareCasts(left, right, known);
    if (isInterface != null) {
      right.guards.removeAll(left.guards);
      if (!right.guards.isEmpty()) {
        throw differs(
            "an overflow of the stack on the call of a piece reaches another handler",
            original,
            split);
      }
      compareReferences(left.overwritten, original, split);
    }
    left.lines.removeAll(right.lines);
    if (!left.lines.isEmpty()) {
      throw differs("line " + Collections.min(left.lines) + " is not passed", original, split);
    }
    if (goesStraight
        && !left.passedTarget
        && !Branches.isSwitch(opcode(original))
        && !Branches.isConditional(opcode(original))) {
      return true;
    }
    arrive(original, split, known, false);
    return false;
  }

  /** Rule S3: while a step runs that may need memory, what the original has let go is free. */
  private static void compareReferences(
      Collection<Integer> values, Machine original, Machine split) {
    if (canThrow(opcode(original))
        && values.stream().anyMatch(value -> split.holds(value) && !original.holds(value))) {
      throw differs("it keeps an object that the original has let go", original, split);
    }
  }

  private boolean namesInterface(String descriptor) {
    int name = descriptor.indexOf('L') + 1;
    return isInterface != null
        && name > 0
        && isInterface.test(descriptor.substring(name, descriptor.length() - 1));
  }

  /** The original's casts must all be there, and no other may be able to fail. */
  private void compareCasts(Stretch left, Stretch right, Knowledge known) {
    int matched = 0;
    for (Cast cast : right.casts) {
      if (matched < left.casts.size() && left.casts.get(matched).isLike(cast)) {
        Cast expected = left.casts.get(matched++);
        if (!cast.caught().isEmpty()) {
          followHandlers(expected.before(), cast.before(), known);
        }
      } else if (!known.hasType(cast.value(), cast.type()) || namesInterface(cast.type())) {
        throw differs("a new cast to " + cast.type() + " could fail", left.machine, cast.before());
      }
    }
    if (matched < left.casts.size()) {
      Cast lost = left.casts.get(matched);
      throw differs("the cast to " + lost.type() + " differs", lost.before(), right.machine);
    }
  }

  private void followHandlers(Machine original, Machine split, Knowledge known) {
    List<Machine.Landing> expected = original.landings();
    List<Machine.Landing> found = split.landings();
    if (expected.isEmpty() && found.isEmpty()) {
      return;
    } else if (!original.caughtTypes().equals(split.caughtTypes())) {
      String types = original.caughtTypes() + ", found " + split.caughtTypes();
      throw differs("expected handlers for " + types, original, split);
    }
    for (int i = 0; i < expected.size(); i++) {
      int thrown = known.newSymbol(Set.of(Knowledge.descriptorOf(expected.get(i).type())));
      arrive(original.land(expected.get(i), thrown), split.land(found.get(i), thrown), known, true);
    }
  }

  /** Returns whether both sides go on with their next steps. */
  private boolean act(Machine original, Machine split, Knowledge known) {
    Activation left = original.current();
    Activation right = split.current();
    int opcode = opcode(original);
    // The return of a piece has had the line and the handlers.
    boolean returns = opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
    Action expected = Action.take(left, known);
    Action found = Action.take(right, known);
    if (!expected.what().equals(found.what())) {
      throw differs(
          "expected " + left.operation() + ", found " + right.operation(), original, split);
    } else if (!expected.operands().equals(found.operands())) {
      throw differs(left.operation() + " gets other values", original, split);
    } else if (returns) {
      return false;
    } else if (left.line() != right.line()) {
      throw differs("expected line " + left.line() + ", found " + right.line(), original, split);
    }
    if (isInterface != null && opcode >= Opcodes.INVOKEVIRTUAL && opcode <= Opcodes.INVOKEDYNAMIC) {
      compareReferences(
          expected.operands().stream().filter(known::isObject).toList(), original, split);
    }
    if (canThrow(opcode)) {
      followHandlers(original, split, known);
    }
    if (Branches.isConditional(opcode)) {
      branch(original, split, known);
    } else if (opcode != Opcodes.ATHROW) {
      countLocks(split, opcode);
      boolean fromNull = opcode == Opcodes.AALOAD && expected.operands().get(0) == Values.NULL;
      int result = fromNull ? Values.NULL : known.newSymbol(expected.resultTypes());
      for (Activation call : List.of(left, right)) {
        if (call.operation() instanceof Plain plain && opcode == Opcodes.IINC) {
          call.words[plain.numbers().get(0)] = result;
        }
        call.push(result, expected.resultSize());
        call.step++;
      }
      return true;
    }
    return false;
  }

  private static boolean canThrow(int opcode) {
    boolean divides =
        opcode == Opcodes.IDIV
            || opcode == Opcodes.LDIV
            || opcode == Opcodes.IREM
            || opcode == Opcodes.LREM;
    return divides
        || !(Branches.isConditional(opcode) || (opcode >= Opcodes.IADD && opcode <= Opcodes.DCMPG));
  }

  private void branch(Machine original, Machine split, Knowledge known) {
    boolean opposite = opcode(original) != opcode(split);
    for (boolean jumps : new boolean[] {false, true}) {
      follow(after(original, jumps), after(split, jumps != opposite), known.copy());
    }
  }

  private static Machine after(Machine atBranch, boolean jumps) {
    Machine next = atBranch.copy();
    Activation call = next.current();
    call.step = jumps ? call.routine.target(call.step, 0) : call.step + 1;
    return next;
  }

  private static void countLocks(Machine split, int opcode) {
    if (split.isInPiece() && (opcode == Opcodes.MONITORENTER || opcode == Opcodes.MONITOREXIT)) {
      Activation piece = split.current();
      piece.locks += opcode == Opcodes.MONITORENTER ? 1 : -1;
      if (piece.locks < 0 || piece.locks > MAX_LOCKS) {
        throw new Divergence("the lock at " + split.describe() + " is not its piece's own");
      }
    }
  }

  private static Divergence differs(String how, Machine original, Machine split) {
    return new Divergence(how + ", at " + split.describe() + " for " + original.describe());
  }
}
