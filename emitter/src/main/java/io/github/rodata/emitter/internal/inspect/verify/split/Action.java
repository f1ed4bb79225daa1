package io.github.rodata.emitter.internal.inspect.verify.split;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Part;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Plain;
import io.github.rodata.emitter.internal.inspect.verify.parse.Descriptors;
import io.github.rodata.emitter.internal.inspect.verify.parse.Instruction;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry;
import io.github.rodata.emitter.internal.inspect.verify.parse.StackEffects;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;

/**
 * A step that both sides must do alike.
 *
 * @param what equal for steps that do the same to equal operands
 * @param resultSize in words
 * @param resultTypes the descriptors that the original gives its result
 */
record Action(Object what, List<Integer> operands, int resultSize, Set<String> resultTypes) {
  /** Returns the action of the current step, and takes its operands off the stack. */
  static Action take(Activation call, Knowledge known) {
    Operation operation = call.operation();
    if (operation instanceof Plain plain) {
      return take(call, plain, known);
    } else if (operation instanceof Operation.Concat concat) {
      return take(call, concat, known.values);
    } else if (operation instanceof Operation.FilledArray filled) {
      // A piece has other numbers for the variables that the stores went through.
      return new Action(filled.image(), List.of(), 1, Set.of(filled.image().type()));
    }
    String type = operation instanceof Operation.Buffer ? "Ljava/nio/ByteBuffer;" : "[B";
    return new Action(operation, List.of(), 1, Set.of(type));
  }

  private static Action take(Activation call, Plain plain, Knowledge known) {
    int opcode = plain.opcode();
    if (opcode == Opcodes.IINC) {
      Plain increment = new Plain(opcode, null, plain.numbers().subList(1, 2));
      return new Action(increment, List.of(call.words[plain.numbers().get(0)]), 0, Set.of());
    }
    Instruction instruction =
        new Instruction(0, opcode, plain.constant(), plain.numbers(), List.of());
    int taken = StackEffects.taken(instruction);
    List<Integer> operands = IntStream.of(call.pop(taken)).boxed().toList();
    Set<String> types =
        opcode == Opcodes.AALOAD
            ? known.typesOf(operands.get(0)).stream()
                .filter(type -> type.startsWith("["))
                .map(type -> type.substring(1))
                .collect(Collectors.toSet())
            : resultTypes(plain);
    // A jump that is too far becomes the opposite one, around a goto.
    Plain what =
        Branches.isConditional(opcode)
            ? new Plain(Math.min(opcode, Branches.opposite(opcode)), null, List.of())
            : plain;
    return new Action(what, operands, taken + StackEffects.growth(instruction), types);
  }

  /** A known string among the operands is the same as that text in the recipe (rule R1). */
  private static Action take(Activation call, Operation.Concat concat, Values values) {
    Deque<Part> parts = new ArrayDeque<>();
    List<Integer> operands = new ArrayList<>();
    for (int i = concat.parts().size() - 1; i >= 0; i--) {
      Part part = concat.parts().get(i);
      if (part instanceof Part.Argument argument) {
        int value = call.pop(Descriptors.slots(argument.type()))[0];
        if (argument.type().equals(Knowledge.STRING)
            && values.meaning(value) instanceof Operation.Text text) {
          part = new Part.Literal(text.text());
        } else {
          operands.add(value);
        }
      }
      if (part instanceof Part.Literal literal && parts.peek() instanceof Part.Literal next) {
        parts.pop();
        part = new Part.Literal(literal.text() + next.text());
      }
      parts.push(part);
    }
    Operation what =
        new Operation.Concat(List.copyOf(parts), concat.name(), concat.result(), concat.factory());
    return new Action(what, operands, Descriptors.slots(concat.result()), Set.of(concat.result()));
  }

  private static Set<String> resultTypes(Plain plain) {
    PoolEntry constant = plain.constant();
    String type = null;
    if (plain.opcode() == Opcodes.NEWARRAY) {
      type = "[" + "ZCFDBSIJ".charAt((plain.numbers().get(0) - Opcodes.T_BOOLEAN) & 7);
    } else if (constant instanceof PoolEntry.Reference member) {
      type = member.descriptor();
    } else if (constant instanceof PoolEntry.Dynamic dynamic) {
      type = dynamic.descriptor();
    } else if (constant != null && plain.opcode() == Opcodes.LDC) {
      type =
          switch (constant.tag()) {
            case CLASS -> "Ljava/lang/Class;";
            case METHOD_TYPE -> "Ljava/lang/invoke/MethodType;";
            default -> "Ljava/lang/invoke/MethodHandle;";
          };
    } else if (constant instanceof PoolEntry.Named named) {
      type =
          (plain.opcode() == Opcodes.ANEWARRAY ? "[" : "") + Knowledge.descriptorOf(named.text());
    }
    return type == null ? Set.of() : Set.of(type.startsWith("(") ? Descriptors.result(type) : type);
  }
}
