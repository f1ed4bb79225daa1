package io.github.rodata.splitter.internal.graph;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * A type as the verifier sees it.
 *
 * @param type for a {@link Sort#DOUBTFUL} one, only what a frame should call it
 * @param creator the {@code new} that made an object whose constructor has not run
 */
public record Value(Sort sort, Type type, @Nullable AbstractInsnNode creator) {
  /** How much is known of a value. */
  public enum Sort {
    KNOWN,
    NULL,
    /** A reference whose class could not be found out without loading others. */
    DOUBTFUL,
    /** Made by {@code new}, or {@code this} if it has no creator, before a constructor ran. */
    UNCONSTRUCTED
  }

  public static final Value INT = known(Type.INT_TYPE);
  public static final Value LONG = known(Type.LONG_TYPE);
  public static final Value FLOAT = known(Type.FLOAT_TYPE);
  public static final Value DOUBLE = known(Type.DOUBLE_TYPE);
  public static final Value OBJECT = known(Kind.REFERENCE.type());
  public static final Value THROWABLE = known(Type.getType(Throwable.class));
  public static final Value NULL = new Value(Sort.NULL, OBJECT.type, null);
  public static final Value DOUBTFUL = new Value(Sort.DOUBTFUL, OBJECT.type, null);
  public static final Value UNCONSTRUCTED_THIS = new Value(Sort.UNCONSTRUCTED, OBJECT.type, null);

  private static Value known(Type type) {
    return new Value(Sort.KNOWN, type, null);
  }

  public static Value of(Type type) {
    return switch (Kind.of(type)) {
      case INT -> INT;
      case LONG -> LONG;
      case FLOAT -> FLOAT;
      case DOUBLE -> DOUBLE;
      case REFERENCE -> known(type);
    };
  }

  public static Value ofClass(String internalName) {
    return known(Type.getObjectType(internalName));
  }

  static Value madeBy(TypeInsnNode creator) {
    return new Value(Sort.UNCONSTRUCTED, Type.getObjectType(creator.desc), creator);
  }

  // A record's own methods are slow until C2 has compiled them.
  @Override
  @SuppressWarnings("ReferenceEquality") // Instructions have no other.
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Value that
            && sort == that.sort
            && creator == that.creator
            && type.equals(that.type));
  }

  @Override
  public int hashCode() {
    return type.hashCode();
  }

  public Kind kind() {
    return Kind.of(type);
  }

  public boolean isNull() {
    return sort == Sort.NULL;
  }

  public boolean isUnconstructed() {
    return sort == Sort.UNCONSTRUCTED;
  }

  Value doubted() {
    return sort == Sort.KNOWN ? new Value(Sort.DOUBTFUL, type, null) : DOUBTFUL;
  }

  /** Returns what {@code aaload} gives for an array of this type. */
  Value element() {
    if (type.getSort() != Type.ARRAY) {
      return isNull() ? NULL : DOUBTFUL;
    }
    return new Value(sort, Type.getType(type.getDescriptor().substring(1)), null);
  }
}
