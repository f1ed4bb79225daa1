package io.github.rodata.emitter.internal.inspect.verify.parse;

import java.util.Objects;
import org.objectweb.asm.Opcodes;

/** What an instruction does to the stack, in slots, and to control (JVMS 6.5). */
public final class StackEffects {
  /**
   * How each opcode changes the depth of the stack, as a digit that is 4 for no change. A {@code ?}
   * depends on the operand, and a {@code -} is a form that {@link Instruction} does not have.
   */
  private static final String GROWTH =
      "455555555665556655?--" // constants, from nop
          + "56565--------------------34343333" // loads
          + "32323--------------------10101111" // stores
          + "325556664" // pop to swap
          + "3232323232323232323244443333333232324" // iadd to iinc
          + "545334455343444" // conversions
          + "1331133333322222222" // comparisons
          + "44433323234" // goto to return
          + "?????????544434433" // getstatic to monitorexit
          + "-?33"; // wide to ifnonnull

  /** How many slots each opcode takes from the stack. A copy counts as taking its original. */
  private static final String TAKEN =
      "0000000000000000000--" // constants, from nop
          + "00000--------------------22222222" // loads
          + "12121--------------------34343333" // stores
          + "121232342" // pop to swap
          + "2424242424242424242412122323232424240" // iadd to iinc
          + "111222111222111" // conversions
          + "4224411111122222222" // comparisons
          + "00011121210" // goto to return
          + "0?1??????011111111" // getstatic to monitorexit
          + "-?11"; // wide to ifnonnull

  private StackEffects() {}

  /** Returns whether control can pass from an opcode to the instruction after it. */
  public static boolean goesOn(int opcode) {
    return opcode != Opcodes.GOTO
        && opcode != Opcodes.ATHROW
        && (opcode < Opcodes.RET || opcode > Opcodes.RETURN);
  }

  /** Returns by how much an instruction deepens the stack. */
  public static int growth(Instruction instruction) {
    int opcode = instruction.opcode();
    if (GROWTH.charAt(opcode) != '?') {
      return GROWTH.charAt(opcode) - '4';
    }
    if (opcode == Opcodes.LDC) {
      return InstructionReader.slots(Objects.requireNonNull(instruction.constant()));
    }
    if (opcode == Opcodes.MULTIANEWARRAY) {
      return 1 - instruction.numbers().get(0);
    }
    String type = descriptor(instruction);
    return switch (opcode) {
      case Opcodes.GETSTATIC -> Descriptors.slots(type);
      case Opcodes.PUTSTATIC -> -Descriptors.slots(type);
      case Opcodes.GETFIELD -> Descriptors.slots(type) - 1;
      case Opcodes.PUTFIELD -> -Descriptors.slots(type) - 1;
      default ->
          Descriptors.slots(Descriptors.result(type))
              - Descriptors.slots(Descriptors.parameters(type))
              - (opcode == Opcodes.INVOKESTATIC || opcode == Opcodes.INVOKEDYNAMIC ? 0 : 1);
    };
  }

  /** Returns how far down into the stack an instruction reaches. */
  public static int taken(Instruction instruction) {
    int opcode = instruction.opcode();
    if (TAKEN.charAt(opcode) != '?') {
      return TAKEN.charAt(opcode) - '0';
    }
    int given =
        switch (opcode) {
          case Opcodes.PUTSTATIC, Opcodes.PUTFIELD -> 0;
          case Opcodes.MULTIANEWARRAY -> 1;
          default -> Descriptors.slots(Descriptors.result(descriptor(instruction)));
        };
    return given - growth(instruction);
  }

  private static String descriptor(Instruction instruction) {
    PoolEntry operand = Objects.requireNonNull(instruction.constant());
    return operand instanceof PoolEntry.Dynamic site
        ? site.descriptor()
        : ((PoolEntry.Reference) operand).descriptor();
  }
}
