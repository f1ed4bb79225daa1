package io.github.rodata.emitter.internal.inspect.verify.evaluate;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Plain;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry;
import io.github.rodata.emitter.internal.inspect.verify.parse.Tag;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The types of rule R12, and what a store makes of a constant (JVMS 6.5). Types are descriptors.
 */
final class ArrayElements {
  /** The element that a new array of references has. For numbers it is {@code 0L}. */
  static final Object NULL = new Object();

  private static final String STRING = "Ljava/lang/String;";
  private static final String OBJECT = "Ljava/lang/Object;";

  /** Naming these loads no class, and cannot fail. */
  private static final Pattern KNOWN =
      Pattern.compile("\\[{0,254}([ZCFDBSIJ]|Ljava/lang/(String|Object);)");

  /** By the operand of {@code newarray}, from {@code T_BOOLEAN}. */
  private static final String PRIMITIVES = "ZCFDBSIJ";

  private ArrayElements() {}

  /** Returns the type of the array that an instruction makes, if it is one of rule R12. */
  static @Nullable String typeMadeBy(Plain instruction) {
    if (instruction.opcode() == Opcodes.NEWARRAY) {
      int code = instruction.numbers().get(0) - Opcodes.T_BOOLEAN;
      return code >= 0 && code < PRIMITIVES.length() ? "[" + PRIMITIVES.charAt(code) : null;
    }
    String element = instruction.opcode() == Opcodes.ANEWARRAY ? typeNamedBy(instruction) : null;
    return element == null ? null : "[" + element;
  }

  static @Nullable String typeNamedBy(Plain instruction) {
    if (!(instruction.constant() instanceof PoolEntry.Named name)) {
      return null;
    }
    String type = name.text().startsWith("[") ? name.text() : "L" + name.text() + ";";
    return KNOWN.matcher(type).matches() ? type : null;
  }

  /** Returns the opcode that stores an element of a type. */
  static int storeOf(String type) {
    return switch (type) {
      case "I" -> Opcodes.IASTORE;
      case "J" -> Opcodes.LASTORE;
      case "F" -> Opcodes.FASTORE;
      case "D" -> Opcodes.DASTORE;
      case "B", "Z" -> Opcodes.BASTORE;
      case "C" -> Opcodes.CASTORE;
      case "S" -> Opcodes.SASTORE;
      default -> Opcodes.AASTORE;
    };
  }

  /** Returns the bits that a push leaves in an element of a primitive type, if it is a constant. */
  static @Nullable Long bits(Plain push, String type) {
    Integer number = push.integer();
    if (number != null) {
      return switch (type) {
        case "I" -> Long.valueOf(number);
        case "Z" -> Long.valueOf(number & 1);
        case "B" -> Long.valueOf(number.byteValue());
        case "S" -> Long.valueOf(number.shortValue());
        case "C" -> Long.valueOf(number & 0xFFFF);
        default -> null;
      };
    }
    PoolEntry constant = push.opcode() == Opcodes.LDC ? push.constant() : implied(push.opcode());
    if (!(constant instanceof PoolEntry.Numeric numeric)) {
      return null;
    }
    return switch (type) {
      case "J" -> numeric.tag() == Tag.LONG ? Long.valueOf(numeric.bits()) : null;
      case "F" -> numeric.tag() == Tag.FLOAT ? Long.valueOf(numeric.bits()) : null;
      case "D" -> numeric.tag() == Tag.DOUBLE ? Long.valueOf(numeric.bits()) : null;
      default -> null;
    };
  }

  private static @Nullable PoolEntry implied(int opcode) {
    return switch (opcode) {
      case Opcodes.LCONST_0, Opcodes.LCONST_1 ->
          new PoolEntry.Numeric(Tag.LONG, opcode - Opcodes.LCONST_0);
      case Opcodes.FCONST_0, Opcodes.FCONST_1, Opcodes.FCONST_2 ->
          new PoolEntry.Numeric(Tag.FLOAT, Float.floatToRawIntBits(opcode - Opcodes.FCONST_0));
      case Opcodes.DCONST_0, Opcodes.DCONST_1 ->
          new PoolEntry.Numeric(Tag.DOUBLE, Double.doubleToRawLongBits(opcode - Opcodes.DCONST_0));
      default -> null;
    };
  }

  /** Returns whether a cast of a string, an image or {@link #NULL} to a type succeeds. */
  static boolean fits(Object reference, String type) {
    if (reference.equals(NULL)) {
      return true;
    }
    String actual = reference instanceof ArrayImage image ? image.type() : STRING;
    int shared = 0;
    while (actual.charAt(shared) == '[' && type.charAt(shared) == '[') {
      shared++;
    }
    boolean isReference = actual.length() - shared > 1;
    return actual.equals(type) || (isReference && type.startsWith(OBJECT, shared));
  }
}
