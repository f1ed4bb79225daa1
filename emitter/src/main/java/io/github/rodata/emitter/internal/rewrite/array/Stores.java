package io.github.rodata.emitter.internal.rewrite.array;

import io.github.rodata.emitter.internal.model.classfile.Ints;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** What the array instructions do with constants (JVMS 6.5). */
final class Stores {
  /** Stands for {@code aconst_null}, since null means "no constant". */
  static final Object NULL = new Object();

  /** By the operand of {@code newarray}, from {@code T_BOOLEAN}. */
  private static final List<Class<?>> PRIMITIVES =
      List.of(
          boolean.class,
          char.class,
          float.class,
          double.class,
          byte.class,
          short.class,
          int.class,
          long.class);

  private static final int MAX_DIMENSIONS = 32;

  /** The elements that a blob can hold, by descriptor. */
  private static final Map<String, Class<?>> ELEMENTS = new HashMap<>();

  static {
    for (Class<?> type : PRIMITIVES) {
      ELEMENTS.put(type.descriptorString(), type);
    }
    ELEMENTS.put(String.class.descriptorString(), String.class);
    ELEMENTS.put(Object.class.descriptorString(), Object.class);
  }

  private Stores() {}

  /** Returns the element type of the array that an instruction makes, if a blob can hold it. */
  static @Nullable Class<?> elementType(@Nullable AbstractInsnNode instruction) {
    if (instruction instanceof IntInsnNode create && create.getOpcode() == Opcodes.NEWARRAY) {
      return PRIMITIVES.get(create.operand - Opcodes.T_BOOLEAN);
    }
    return instruction instanceof TypeInsnNode create && create.getOpcode() == Opcodes.ANEWARRAY
        ? typeNamed(create.desc)
        : null;
  }

  static @Nullable Class<?> typeNamed(String internalName) {
    int dimensions = internalName.lastIndexOf('[') + 1;
    String element =
        dimensions == 0 ? "L" + internalName + ";" : internalName.substring(dimensions);
    Class<?> type = dimensions <= MAX_DIMENSIONS ? ELEMENTS.get(element) : null;
    for (int i = 0; i < dimensions && type != null; i++) {
      type = type.arrayType();
    }
    return type;
  }

  static int opcodeFor(Class<?> elementType) {
    return elementType.isPrimitive()
        ? Type.getType(elementType).getOpcode(Opcodes.IASTORE)
        : Opcodes.AASTORE;
  }

  /** Returns the number, string or {@link #NULL} that an instruction pushes, or else null. */
  static @Nullable Object pushedBy(AbstractInsnNode instruction) {
    if (instruction instanceof LdcInsnNode ldc) {
      return ldc.cst instanceof Number || ldc.cst instanceof String ? ldc.cst : null;
    }
    int opcode = instruction.getOpcode();
    return switch (opcode) {
      case Opcodes.ACONST_NULL -> NULL;
      case Opcodes.LCONST_0, Opcodes.LCONST_1 -> Long.valueOf(opcode - Opcodes.LCONST_0);
      case Opcodes.FCONST_0, Opcodes.FCONST_1, Opcodes.FCONST_2 ->
          Float.valueOf(opcode - Opcodes.FCONST_0);
      case Opcodes.DCONST_0, Opcodes.DCONST_1 -> Double.valueOf(opcode - Opcodes.DCONST_0);
      default -> Ints.pushedBy(instruction);
    };
  }

  /** Returns the element that storing a constant leaves, or null if the store would not succeed. */
  static @Nullable Object narrowed(Object constant, Class<?> type) {
    if (!type.isPrimitive()) {
      return constant.equals(NULL) || (!(constant instanceof Number) && type.isInstance(constant))
          ? constant
          : null;
    }
    if (constant instanceof Integer number) {
      return switch (type.descriptorString()) {
        case "Z" -> Boolean.valueOf((number & 1) != 0);
        case "B" -> Byte.valueOf(number.byteValue());
        case "S" -> Short.valueOf(number.shortValue());
        case "C" -> Character.valueOf((char) number.intValue());
        case "I" -> number;
        default -> null;
      };
    }
    Class<?> box =
        type == long.class
            ? Long.class
            : type == float.class ? Float.class : type == double.class ? Double.class : Void.class;
    return box.isInstance(constant) ? constant : null;
  }
}
