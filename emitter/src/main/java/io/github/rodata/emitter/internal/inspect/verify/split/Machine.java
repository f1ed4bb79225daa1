package io.github.rodata.emitter.internal.inspect.verify.split;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** One side of the run: the original method, or the root with the pieces that it is in. */
final class Machine {
  /** A handler that an exception would reach, in the activation at some depth. */
  record Landing(String type, int depth, int step) {}

  private static final Set<String> ABOVE_OVERFLOW =
      Set.of(
          Routine.THROWABLE,
          "java/lang/Error",
          "java/lang/VirtualMachineError",
          "java/lang/StackOverflowError");

  private final List<Activation> calls = new ArrayList<>();

  /** The elements of all carriers, one after another. */
  final int[] cells;

  Machine(Activation root, int cellCount) {
    calls.add(root);
    cells = new int[cellCount];
  }

  private Machine(List<Activation> others, int[] cells) {
    this.cells = cells.clone();
    others.forEach(call -> calls.add(new Activation(call)));
  }

  Machine copy() {
    return new Machine(calls, cells);
  }

  List<Activation> calls() {
    return calls;
  }

  Activation current() {
    return calls.get(calls.size() - 1);
  }

  boolean isInPiece() {
    return calls.size() > 1;
  }

  /** Returns the handlers that can be chosen: the inner ones, then those around each call. */
  List<Landing> landings() {
    Map<String, Landing> landings = new LinkedHashMap<>();
    for (int depth = calls.size() - 1; depth >= 0; depth--) {
      Activation call = calls.get(depth);
      for (Routine.Catch each : call.routine.catches(call.step)) {
        if (!landings.containsKey(Routine.THROWABLE)) {
          landings.putIfAbsent(each.type(), new Landing(each.type(), depth, each.target()));
        }
      }
    }
    return List.copyOf(landings.values());
  }

  List<String> caughtTypes() {
    return landings().stream().map(Landing::type).toList();
  }

  /** Returns the type of the handler that an overflow of the stack would reach, or "nothing". */
  String guard() {
    for (int depth = calls.size() - 1; depth >= 0; depth--) {
      Activation call = calls.get(depth);
      for (Routine.Catch each : call.routine.catches(call.step)) {
        if (ABOVE_OVERFLOW.contains(each.type())) {
          return each.type();
        }
      }
    }
    return "nothing";
  }

  /** Returns whether a variable, an operand or a carrier has a value. */
  boolean holds(int value) {
    for (Activation call : calls) {
      for (int at = 0; at < call.top; at++) {
        if (call.words[at] == value && at != call.receiverSlot()) {
          return true;
        }
      }
    }
    return IntStream.of(cells).anyMatch(cell -> cell == value);
  }

  /** Returns a copy in which a handler has just caught an exception. */
  Machine land(Landing landing, int exception) {
    Machine landed = new Machine(calls.subList(0, landing.depth + 1), cells);
    Activation call = landed.current();
    call.step = landing.step;
    call.top = call.receiverSlot() + 1;
    call.push(exception);
    return landed;
  }

  /** Adds all that tells where it is, and nothing of its values. */
  void addPosition(List<Object> position) {
    calls.forEach(call -> position.addAll(List.of(call.routine, call.step, call.top, call.locks)));
  }

  String describe() {
    return current().routine.describe(current().step);
  }
}
