package io.github.rodata.emitter.internal.inspect.verify.parse;

import static io.github.rodata.emitter.internal.inspect.verify.parse.MalformedClassException.require;

import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute.Frame;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute.FrameType;
import io.github.rodata.emitter.internal.inspect.verify.parse.CodeAttribute.Variable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** Checks that {@code max_stack} and {@code max_locals} have room for what the code does. */
final class Capacity {
  /** A place where control arrives, and the depth of the stack there. */
  private record Arrival(int offset, int depth) {}

  private Capacity() {}

  static void check(CodeAttribute code, int argumentSlots) {
    require(depth(code) <= code.maxStack(), "the max_stack of a method is too small");
    require(
        Math.max(argumentSlots, locals(code)) <= code.maxLocals(),
        "the max_locals of a method is too small");
  }

  private static int locals(CodeAttribute code) {
    int slots = 0;
    for (Instruction instruction : code.instructions()) {
      if (InstructionReader.hasLocal(instruction.opcode())) {
        int size = Math.max(1, Math.abs(StackEffects.growth(instruction)));
        slots = Math.max(slots, instruction.numbers().get(0) + size);
      }
    }
    for (Frame frame : code.frames()) {
      slots = Math.max(slots, slots(frame.locals()));
    }
    for (Variable variable : code.variables()) {
      slots = Math.max(slots, variable.slot() + Descriptors.slots(variable.type()));
    }
    return slots;
  }

  /** Frames count as entrances too, since the JVM checks code that nothing reaches. */
  private static int depth(CodeAttribute code) {
    List<Instruction> instructions = code.instructions();
    int[] offsets = instructions.stream().mapToInt(Instruction::offset).toArray();
    Deque<Arrival> pending = new ArrayDeque<>(List.of(new Arrival(0, 0)));
    code.handlers().forEach(handler -> pending.add(new Arrival(handler.target(), 1)));
    code.frames().forEach(frame -> pending.add(new Arrival(frame.offset(), slots(frame.stack()))));
    BitSet seen = new BitSet();
    int deepest = 0;
    for (Arrival arrival = pending.poll(); arrival != null; arrival = pending.poll()) {
      int depth = arrival.depth;
      deepest = Math.max(deepest, depth);
      int at = Arrays.binarySearch(offsets, arrival.offset);
      require(at >= 0, "a jump, handler or frame is after the code");
      for (boolean goesOn = true; goesOn && at < offsets.length && !seen.get(at); at++) {
        seen.set(at);
        Instruction instruction = instructions.get(at);
        depth += StackEffects.growth(instruction);
        deepest = Math.max(deepest, depth);
        for (int target : instruction.targets()) {
          pending.add(new Arrival(target, instruction.opcode() == Opcodes.JSR ? depth + 1 : depth));
        }
        goesOn = StackEffects.goesOn(instruction.opcode());
      }
    }
    return deepest;
  }

  private static int slots(List<FrameType> types) {
    int slots = 0;
    for (FrameType type : types) {
      slots += Descriptors.slots(type.name());
    }
    return slots;
  }
}
