package io.github.rodata.javac.code;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** An immutable operand stack, with its types as ASM's frames have them. */
final class OperandStack {
  static final OperandStack EMPTY = new OperandStack(null, Opcodes.TOP, 0);

  private final @Nullable OperandStack below;
  final Object top;
  final int depth;

  private OperandStack(@Nullable OperandStack below, Object top, int depth) {
    this.below = below;
    this.top = top;
    this.depth = depth;
  }

  static Object frameType(Type type) {
    return switch (type.getSort()) {
      case Type.OBJECT, Type.ARRAY -> type.getInternalName();
      case Type.LONG -> Opcodes.LONG;
      case Type.FLOAT -> Opcodes.FLOAT;
      case Type.DOUBLE -> Opcodes.DOUBLE;
      default -> Opcodes.INTEGER;
    };
  }

  /** Returns a type whose instructions suit the top value. */
  Type topKind() {
    return Stream.of(Type.INT_TYPE, Type.LONG_TYPE, Type.FLOAT_TYPE, Type.DOUBLE_TYPE)
        .filter(type -> frameType(type).equals(top))
        .findAny()
        .orElse(Type.getType(Object.class));
  }

  OperandStack push(Object type) {
    return new OperandStack(this, type, depth + 1);
  }

  OperandStack pop(int count) {
    OperandStack rest = this;
    for (int i = 0; i < count; i++) {
      rest = requireNonNull(rest.below, "the stack is empty");
    }
    return rest;
  }

  /** Returns the types from the bottom up. */
  List<Object> types() {
    Object[] types = new Object[depth];
    for (OperandStack rest = this; rest.depth > 0; rest = rest.pop(1)) {
      types[rest.depth - 1] = rest.top;
    }
    return Arrays.asList(types);
  }
}
