package io.github.rodata.emitter.internal.inspect.verify.split;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Plain;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute;
import io.github.rodata.emitter.internal.inspect.verify.parse.Descriptors;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry;
import io.github.rodata.emitter.internal.inspect.verify.parse.Tag;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Runs one side through the steps that rule S2 allows as glue, up to the next that both sides must
 * do alike. It treats the original's own loads, constants and jumps the same way, so it need not
 * know which are glue.
 */
final class Stretch {
  /**
   * A cast that was passed.
   *
   * @param before the side as it was then, if a handler covers the cast
   */
  record Cast(String type, int value, int line, List<String> caught, Machine before) {
    boolean isLike(Cast other) {
      return type.equals(other.type)
          && value == other.value
          && line == other.line
          && caught.equals(other.caught);
    }
  }

  /** For {@code pop} to {@code swap}: the words that each takes, then those that it puts back. */
  private static final List<String> SHUFFLES =
      List.of("1", "2", "100", "2101", "32012", "20101", "312012", "4230123", "210");

  final Machine machine;
  final Set<Integer> lines = new HashSet<>();
  final List<Cast> casts = new ArrayList<>();

  /** The references that the original has overwritten. */
  final Set<Integer> overwritten = new HashSet<>();

  /**
   * Each type of handler that an overflow of the stack would reach: at any step of the original,
   * and at the call of a piece.
   */
  final Set<String> guards = new HashSet<>();

  private final Knowledge known;
  private final Values values;

  /** Null on the original's side. */
  private final @Nullable Map<PoolEntry, Routine> pieces;

  /** Whether the original has passed a place where paths meet. */
  boolean passedTarget;

  Stretch(Machine machine, Knowledge known, @Nullable Map<PoolEntry, Routine> pieces) {
    this.machine = machine;
    this.known = known;
    this.values = known.values;
    this.pieces = pieces;
  }

  /** Returns a copy of the original's stretch so far, to go on with more knowledge. */
  Stretch fork(Knowledge more) {
    Stretch fork = new Stretch(machine.copy(), more, null);
    fork.lines.addAll(lines);
    fork.casts.addAll(casts);
    fork.guards.addAll(guards);
    fork.overwritten.addAll(overwritten);
    return fork;
  }

  /** Returns false if it is still running after so many steps. */
  boolean run(int most) {
    for (int count = 0; count < most; count++) {
      Activation call = machine.current();
      Operation operation = call.operation();
      lines.add(call.line());
      if (pieces == null) {
        guards.add(machine.guard());
        passedTarget |= call.routine.isTarget(call.step);
      }
      CodeAttribute.Frame frame = pieces == null ? call.routine.frame(call.step) : null;
      if (frame != null) {
        known.learnTypes(frame.locals(), call.words, 0);
        known.learnTypes(frame.stack(), call.words, call.receiverSlot() + 1);
      }
      if (operation instanceof Operation.Text) {
        call.push(values.of(operation));
        call.step++;
      } else if (!(operation instanceof Plain plain)) {
        return true;
      } else if (move(call, plain) || compute(call, plain) || carry(call, plain.opcode())) {
        call.step++;
      } else if (!transfer(call, plain)) {
        return true;
      }
    }
    return false;
  }

  private boolean move(Activation call, Plain plain) {
    int opcode = plain.opcode();
    if (opcode >= Opcodes.ILOAD && opcode <= Opcodes.ALOAD) {
      call.push(call.words[plain.numbers().get(0)], size(opcode - Opcodes.ILOAD));
    } else if (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE) {
      int[] words = call.pop(size(opcode - Opcodes.ISTORE));
      int slot = plain.numbers().get(0);
      for (int at = slot; pieces == null && at < slot + words.length; at++) {
        if (known.isObject(call.words[at])) {
          overwritten.add(call.words[at]);
        }
      }
      System.arraycopy(words, 0, call.words, slot, words.length);
    } else if (opcode >= Opcodes.POP && opcode <= Opcodes.SWAP) {
      String shuffle = SHUFFLES.get(opcode - Opcodes.POP);
      int[] words = call.pop(shuffle.charAt(0) - '0');
      shuffle.chars().skip(1).forEach(digit -> call.push(words[digit - '0']));
    } else if (opcode == Opcodes.CHECKCAST && plain.constant() instanceof PoolEntry.Named named) {
      String type = Knowledge.descriptorOf(named.text());
      List<String> caught = machine.caughtTypes();
      casts.add(
          new Cast(
              type,
              call.peek(0),
              call.line(),
              caught,
              caught.isEmpty() ? machine : machine.copy()));
      if (pieces == null) {
        known.learnType(call.peek(0), type);
      }
    } else {
      return opcode == Opcodes.NOP;
    }
    return true;
  }

  /** Returns the words of a kind of value, in the order of the opcodes: I, J, F, D, reference. */
  private static int size(int kind) {
    return 1 + kind % 2;
  }

  private boolean compute(Activation call, Plain plain) {
    int opcode = plain.opcode();
    Integer integer = plain.integer();
    if (integer != null) {
      call.push(values.of(integer));
    } else if (opcode == Opcodes.ACONST_NULL) {
      call.push(Values.NULL);
    } else if (opcode >= Opcodes.LCONST_0 && opcode <= Opcodes.DCONST_1) {
      call.push(values.of(plain), opcode >= Opcodes.FCONST_0 && opcode <= Opcodes.FCONST_2 ? 1 : 2);
    } else if (plain.constant() instanceof PoolEntry.Numeric number) {
      call.push(values.of(number), number.tag() == Tag.FLOAT ? 1 : 2);
    } else if (opcode == Opcodes.I2L) {
      call.push(values.apply(opcode, call.pop(1)[0], Values.NOTHING), 2);
    } else if (opcode == Opcodes.L2I) {
      call.push(values.apply(opcode, call.pop(2)[0], Values.NOTHING));
    } else if (opcode == Opcodes.LSHL
        || opcode == Opcodes.LSHR
        || opcode == Opcodes.LAND
        || opcode == Opcodes.LOR) {
      int[] words = call.pop(opcode <= Opcodes.LSHR ? 3 : 4);
      call.push(values.apply(opcode, words[0], words[2]), 2);
    } else {
      return false;
    }
    return true;
  }

  private boolean carry(Activation call, int opcode) {
    boolean reads = opcode >= Opcodes.IALOAD && opcode <= Opcodes.AALOAD;
    if (!reads && (opcode < Opcodes.IASTORE || opcode > Opcodes.AASTORE)) {
      return false;
    }
    int size = size(opcode - (reads ? Opcodes.IALOAD : Opcodes.IASTORE));
    int taken = reads ? 2 : 2 + size;
    if (!(values.meaning(call.peek(taken - 1)) instanceof Values.Carrier carrier)) {
      return false;
    }
    int[] words = call.pop(taken);
    if (!(values.meaning(words[1]) instanceof Integer index)
        || index < 0
        || index >= carrier.length()) {
      throw new Divergence("a carrier has no such element as " + machine.describe() + " uses");
    }
    if (reads) {
      call.push(machine.cells[carrier.start() + index], size);
    } else {
      machine.cells[carrier.start() + index] = words[2];
    }
    return true;
  }

  private boolean transfer(Activation call, Plain plain) {
    int opcode = plain.opcode();
    if (opcode == Opcodes.GOTO) {
      call.jump(0);
    } else if (opcode == Opcodes.JSR) {
      call.push(values.of(new Values.ReturnAddress(call.step + 1)));
      call.jump(0);
    } else if (opcode == Opcodes.RET) {
      if (!(values.meaning(call.words[plain.numbers().get(0)])
          instanceof Values.ReturnAddress to)) {
        throw new Divergence("the subroutine at " + machine.describe() + " cannot be followed");
      }
      call.step = to.step();
    } else if (Branches.isSwitch(opcode)) {
      // Each key of the original's is followed alone, since a slice may end at any.
      Knowledge.Range range = known.rangeOf(call.peek(0));
      return range != null
          && (pieces != null || Branches.divide(range, plain.numbers()).size() == 1)
          && Branches.take(call, plain, known);
    } else if (opcode >= Opcodes.IFEQ && opcode <= Opcodes.IF_ICMPLE) {
      return Branches.take(call, plain, known);
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN && machine.isInPiece()) {
      leave(call, opcode == Opcodes.RETURN ? 0 : size(opcode - Opcodes.IRETURN));
    } else if (pieces != null
        && plain.constant() instanceof PoolEntry.Reference method
        && pieces.containsKey(method)) {
      enter(call, opcode, method, requireNonNull(pieces.get(method)));
    } else {
      return false;
    }
    return true;
  }

  private void enter(Activation caller, int opcode, PoolEntry.Reference method, Routine piece) {
    if (machine.calls().stream().anyMatch(call -> call.routine.equals(piece))) {
      throw new Divergence("the piece " + method.name() + " calls itself");
    }
    int receivers = opcode == Opcodes.INVOKESTATIC ? 0 : 1;
    int[] words =
        caller.pop(receivers + Descriptors.slots(Descriptors.parameters(method.descriptor())));
    Activation root = machine.calls().get(0);
    if (receivers > 0 && words[0] != root.words[root.receiverSlot()]) {
      throw new Divergence("the piece " + method.name() + " is called on another object");
    }
    guards.add(machine.guard());
    Activation call = new Activation(piece);
    System.arraycopy(words, 0, call.words, 0, words.length);
    machine.calls().add(call);
  }

  private void leave(Activation piece, int size) {
    if (piece.locks != 0) {
      throw new Divergence("a lock is still held at " + machine.describe());
    }
    machine.calls().remove(machine.calls().size() - 1);
    IntStream.of(piece.pop(size)).forEach(machine.current()::push);
    machine.current().step++;
  }
}
