package io.github.rodata.splitter;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * What the author of a class knows of other classes. The splitter itself loads none but those of
 * the JDK.
 */
public interface Surroundings {

  /** Knows nothing. */
  Surroundings UNKNOWN = new Surroundings() {};

  /** Returns the nearest common superclass of two classes, by internal name, or null if unknown. */
  default @Nullable String commonSupertype(String left, String right) {
    return null;
  }

  /** Takes an internal name. */
  default TypeKind kindOf(String type) {
    return TypeKind.UNKNOWN;
  }

  /**
   * Returns whether the class's writer ignores the frames that it is given, and computes its own.
   */
  default boolean computesFrames() {
    return false;
  }

  /** Returns whether no cut may come between an instruction and the one before it. */
  default boolean followsClosely(AbstractInsnNode insn) {
    return false;
  }

  /** Returns whether a member is private or protected, or null if unknown. */
  default @Nullable Boolean isRestricted(String owner, String name, String descriptor) {
    return null;
  }
}
