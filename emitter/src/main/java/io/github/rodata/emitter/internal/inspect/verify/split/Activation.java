package io.github.rodata.emitter.internal.inspect.verify.split;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation;
import java.util.Arrays;

/** One call of a routine that has not returned. Its variables and operands count in words. */
final class Activation {
  final Routine routine;

  /** The variables, one word for the method's receiver, and the operands. */
  final int[] words;

  int step;
  int top;

  /** How many locks it holds, if it is a piece. */
  int locks;

  Activation(Routine routine) {
    this.routine = routine;
    top = receiverSlot() + 1;
    words = new int[top + routine.code().maxStack()];
  }

  Activation(Activation other) {
    routine = other.routine;
    words = other.words.clone();
    step = other.step;
    top = other.top;
    locks = other.locks;
  }

  /** Returns where {@code this} is kept, which code may overwrite among the variables. */
  int receiverSlot() {
    return routine.code().maxLocals();
  }

  Operation operation() {
    return routine.operation(step);
  }

  int line() {
    return routine.line(step);
  }

  void jump(int index) {
    step = routine.target(step, index);
  }

  void push(int value) {
    if (top == words.length) {
      throw new Divergence("the stack overflows at " + routine.describe(step));
    }
    words[top++] = value;
  }

  void push(int value, int size) {
    for (int word = 0; word < size; word++) {
      push(word == 0 ? value : Values.NOTHING);
    }
  }

  /** Returns an operand by the number of words above it. */
  int peek(int above) {
    if (top - 1 - above <= receiverSlot()) {
      throw new Divergence("an operand is missing at " + routine.describe(step));
    }
    return words[top - 1 - above];
  }

  /** Takes operands off the stack, and returns them with the lowest first. */
  int[] pop(int count) {
    if (count > 0) {
      peek(count - 1);
    }
    top -= count;
    return Arrays.copyOfRange(words, top, top + count);
  }
}
