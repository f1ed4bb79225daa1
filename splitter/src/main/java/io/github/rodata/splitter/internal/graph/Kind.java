package io.github.rodata.splitter.internal.graph;

import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** What a variable or an operand can be, in the order of the JVM's instructions for them. */
public enum Kind {
  INT(Type.INT_TYPE, Opcodes.T_INT),
  LONG(Type.LONG_TYPE, Opcodes.T_LONG),
  FLOAT(Type.FLOAT_TYPE, Opcodes.T_FLOAT),
  DOUBLE(Type.DOUBLE_TYPE, Opcodes.T_DOUBLE),
  REFERENCE(Type.getType(Object.class), 0);

  private static final List<Kind> ALL = List.of(values());

  @SuppressWarnings("ImmutableEnumChecker") // ASM's types are immutable.
  private final Type type;

  private final int arrayCode;
  private final int offset;

  Kind(Type type, int arrayCode) {
    this.type = type;
    this.arrayCode = arrayCode;
    offset = type.getOpcode(Opcodes.ILOAD) - Opcodes.ILOAD;
  }

  public static Kind of(Type type) {
    return switch (type.getSort()) {
      case Type.LONG -> LONG;
      case Type.FLOAT -> FLOAT;
      case Type.DOUBLE -> DOUBLE;
      case Type.OBJECT, Type.ARRAY -> REFERENCE;
      default -> INT;
    };
  }

  /** Returns the kind of an opcode that is this far from the one for {@code int}. */
  static Kind at(int offset) {
    return ALL.get(offset);
  }

  int offset() {
    return offset;
  }

  public Type type() {
    return type;
  }

  public int words() {
    return type.getSize();
  }

  /** Adapts an opcode for {@code int} to this kind. */
  public int opcode(int forInt) {
    return type.getOpcode(forInt);
  }

  public AbstractInsnNode newArray() {
    return this == REFERENCE
        ? new TypeInsnNode(Opcodes.ANEWARRAY, type.getInternalName())
        : new IntInsnNode(Opcodes.NEWARRAY, arrayCode);
  }
}
