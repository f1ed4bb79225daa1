package io.github.rodata.emitter.internal.inspect.verify.split;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Plain;
import io.github.rodata.emitter.internal.inspect.verify.split.Knowledge.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;

/** Decides comparisons and switches on ints whose ranges are known. */
final class Branches {
  private Branches() {}

  static boolean isSwitch(int opcode) {
    return opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH;
  }

  static boolean isConditional(int opcode) {
    return (opcode >= Opcodes.IFEQ && opcode <= Opcodes.IF_ACMPNE)
        || opcode == Opcodes.IFNULL
        || opcode == Opcodes.IFNONNULL;
  }

  static int opposite(int conditional) {
    return conditional >= Opcodes.IFNULL ? conditional ^ 1 : ((conditional + 1) ^ 1) - 1;
  }

  /** Takes a comparison of ints or a switch, and returns false if its way is not known. */
  static boolean take(Activation call, Plain branch, Knowledge known) {
    int opcode = branch.opcode();
    Range last = known.rangeOf(call.peek(0));
    if (last == null) {
      return false;
    } else if (isSwitch(opcode)) {
      return select(call, branch.numbers(), last);
    }
    boolean pair = opcode >= Opcodes.IF_ICMPEQ;
    Range left = pair ? known.rangeOf(call.peek(1)) : last;
    Range right = pair ? last : new Range(0, 0);
    if (left == null) {
      return false;
    }
    int test = opcode - (pair ? Opcodes.IF_ICMPEQ : Opcodes.IFEQ) + Opcodes.IFEQ;
    int least = Long.signum(left.low() - right.high());
    int most = Long.signum(left.high() - right.low());
    boolean jumps = holds(test, least);
    if (IntStream.rangeClosed(least, most).anyMatch(sign -> holds(test, sign) != jumps)) {
      return false;
    }
    call.pop(pair ? 2 : 1);
    call.step = jumps ? call.routine.target(call.step, 0) : call.step + 1;
    return true;
  }

  private static boolean holds(int test, int sign) {
    return switch (test) {
      case Opcodes.IFEQ -> sign == 0;
      case Opcodes.IFNE -> sign != 0;
      case Opcodes.IFLT -> sign < 0;
      case Opcodes.IFGE -> sign >= 0;
      case Opcodes.IFGT -> sign > 0;
      default -> sign <= 0;
    };
  }

  private static boolean select(Activation call, List<Integer> keys, Range range) {
    Set<Integer> targets = new HashSet<>();
    for (Range part : divide(range, keys)) {
      int found = Collections.binarySearch(keys, (int) part.low());
      targets.add(call.routine.target(call.step, found < 0 ? 0 : found + 1));
    }
    if (targets.size() > 1) {
      return false;
    }
    call.pop(1);
    call.step = targets.iterator().next();
    return true;
  }

  /** Divides a range into each key of a switch and each gap between them. */
  static List<Range> divide(Range range, List<Integer> keys) {
    List<Range> parts = new ArrayList<>();
    long next = range.low();
    int found = Collections.binarySearch(keys, (int) next);
    for (int key : keys.subList(found < 0 ? -found - 1 : found, keys.size())) {
      if (key > range.high()) {
        break;
      } else if (key > next) {
        parts.add(new Range(next, key - 1L));
      }
      parts.add(new Range(key, key));
      next = key + 1L;
    }
    if (next <= range.high()) {
      parts.add(new Range(next, range.high()));
    }
    return parts;
  }
}
