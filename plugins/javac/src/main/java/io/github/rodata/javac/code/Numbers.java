package io.github.rodata.javac.code;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The JVM's instructions for making and converting numbers. */
public final class Numbers {
  private Numbers() {}

  /** Returns the type that a constant has on the stack. */
  public static Type typeOf(Object constant) {
    if (constant instanceof Integer) {
      return Type.INT_TYPE;
    } else if (constant instanceof Long) {
      return Type.LONG_TYPE;
    } else if (constant instanceof Float) {
      return Type.FLOAT_TYPE;
    }
    return constant instanceof Double ? Type.DOUBLE_TYPE : Type.getType(String.class);
  }

  /** Returns the shortest instruction for a constant, where {@code LDC} stands for any load. */
  public static int opcodeThatPushes(Object constant) {
    if (constant instanceof Integer boxed) {
      int value = boxed;
      if (value >= -1 && value <= 5) {
        return Opcodes.ICONST_0 + value;
      }
      return value == (byte) value
          ? Opcodes.BIPUSH
          : value == (short) value ? Opcodes.SIPUSH : Opcodes.LDC;
    }
    // Unlike ==, equals tells 0.0 from -0.0.
    if (constant.equals(0L) || constant.equals(1L)) {
      return Opcodes.LCONST_0 + ((Long) constant).intValue();
    } else if (constant.equals(0f) || constant.equals(1f) || constant.equals(2f)) {
      return Opcodes.FCONST_0 + ((Float) constant).intValue();
    } else if (constant.equals(0d) || constant.equals(1d)) {
      return Opcodes.DCONST_0 + ((Double) constant).intValue();
    }
    return Opcodes.LDC;
  }

  /** Converts a constant as a cast to a primitive type would. Types below int stay boxed as int. */
  public static Number convert(Number value, Type to) {
    return switch (to.getSort()) {
      case Type.BYTE -> Integer.valueOf(value.byteValue());
      case Type.CHAR -> Integer.valueOf((char) value.intValue());
      case Type.SHORT -> Integer.valueOf(value.shortValue());
      case Type.LONG -> Long.valueOf(value.longValue());
      case Type.FLOAT -> Float.valueOf(value.floatValue());
      case Type.DOUBLE -> Double.valueOf(value.doubleValue());
      default -> Integer.valueOf(value.intValue());
    };
  }

  /** Converts the top value between two primitive types. Other types need no conversion. */
  public static void convert(Assembler code, Type from, Type to) {
    if (!isPrimitive(from) || !isPrimitive(to) || from.equals(to)) {
      return;
    }
    // The kinds come in rows of three, from int, long, float and double to each other one.
    int row = from.getOpcode(Opcodes.ILOAD) - Opcodes.ILOAD;
    int column = to.getOpcode(Opcodes.ILOAD) - Opcodes.ILOAD;
    if (row != column) {
      code.plain(Opcodes.I2L + 3 * row + (column > row ? column - 1 : column), 1, to);
    }
    switch (to.getSort()) {
      case Type.BYTE -> code.plain(Opcodes.I2B, 1, to);
      case Type.CHAR -> code.plain(Opcodes.I2C, 1, to);
      case Type.SHORT -> code.plain(Opcodes.I2S, 1, to);
      default -> {}
    }
  }

  public static boolean isPrimitive(Type type) {
    return type.getSort() >= Type.BOOLEAN && type.getSort() <= Type.DOUBLE;
  }
}
