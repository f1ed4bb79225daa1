package io.github.rodata.emitter.internal.inspect.verify.evaluate;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Plain;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Step.Source;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Reference;
import io.github.rodata.emitter.internal.inspect.verify.parse.Tag;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The steps of a method so far, seen from the newest, which is 0 steps back. It hides all before
 * the last jump target, handler, frame or edge of a {@code try}, so no rule can reach across one.
 */
final class Tail {
  private final List<Step> steps = new ArrayList<>();
  private int hidden;

  List<Step> steps() {
    return steps;
  }

  void cut() {
    hidden = steps.size();
  }

  /** Adds a step, which takes in the {@code nop}s before it. */
  void add(Step step) {
    int first = step.first();
    if (opcode(0) == Opcodes.NOP) {
      first = steps.remove(steps.size() - 1).first();
    }
    steps.add(new Step(first, step.last(), step.operation(), step.source(), step.targets()));
  }

  /** Makes one step of the newest {@code count}. */
  void replace(int count, Operation operation, Source source) {
    List<Step> run = steps.subList(steps.size() - count, steps.size());
    Step merged =
        new Step(run.get(0).first(), run.get(count - 1).last(), operation, source, List.of());
    run.clear();
    steps.add(merged);
  }

  @Nullable Operation operation(int back) {
    return back < steps.size() - hidden ? steps.get(steps.size() - 1 - back).operation() : null;
  }

  Source source(int back) {
    return steps.get(steps.size() - 1 - back).source();
  }

  /** Returns the opcode of a plain instruction, or -1. */
  int opcode(int back) {
    return operation(back) instanceof Plain plain ? plain.opcode() : -1;
  }

  /** Returns the constant of an instruction, if it has this opcode. */
  @Nullable PoolEntry constant(int back, int opcode) {
    return operation(back) instanceof Plain plain && plain.opcode() == opcode
        ? plain.constant()
        : null;
  }

  /** Returns the local variable of an instruction if it has this opcode, or -1. */
  int local(int back, int opcode) {
    return operation(back) instanceof Plain plain && plain.opcode() == opcode
        ? plain.numbers().get(0)
        : -1;
  }

  /** Returns whether a step calls a method of a class. */
  boolean calls(int back, int opcode, String owner, String name, String descriptor) {
    return constant(back, opcode) instanceof Reference method
        && method.tag() == Tag.METHOD
        && method.name().equals(name)
        && method.owner().equals(owner)
        && method.descriptor().equals(descriptor);
  }

  @Nullable String text(int back) {
    return operation(back) instanceof Operation.Text text ? text.text() : null;
  }

  /** Returns the {@code int} that a step pushes, if it is a constant. */
  @Nullable Integer integer(int back) {
    return operation(back) instanceof Plain plain ? plain.integer() : null;
  }
}
