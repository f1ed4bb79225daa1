package io.github.rodata.javac.code;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.LabelNode;

/** A place that code jumps to. */
public final class Target {
  final LabelNode label = new LabelNode();

  /** The stack that the first path here brought, or null if none has come. */
  @Nullable OperandStack stack;

  boolean jumpedTo;
}
