package io.github.rodata.javac.code;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.LabelNode;

/** A parameter, a local variable or a temporary, and through {@link #outer} all others in scope. */
public final class LocalVariable {
  final @Nullable LocalVariable outer;
  final int slot;
  final int depth;
  final LabelNode start;
  final @Nullable String debugName;

  /** The type as a frame has it. */
  final Object frameType;

  private final Type type;

  LocalVariable(
      @Nullable LocalVariable outer,
      Type type,
      Object frameType,
      LabelNode start,
      @Nullable String debugName) {
    this.outer = outer;
    this.type = type;
    this.frameType = frameType;
    this.start = start;
    this.debugName = debugName;
    slot = outer == null ? 0 : outer.slot + outer.type.getSize();
    depth = outer == null ? 1 : outer.depth + 1;
  }

  public Type type() {
    return type;
  }
}
