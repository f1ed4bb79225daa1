package io.github.rodata.emitter.internal.rewrite.literal;

/** Where in a class file a literal lives. One text can have several homes. */
public enum Home {
  /** The {@code ConstantValue} of a field. */
  FIELD,
  /** The operand of an {@code ldc}. */
  LDC,
  /** The recipe of an {@code invokedynamic} concatenation. */
  RECIPE,
  /** The value of an annotation. */
  ANNOTATION,
  /** An argument of some other bootstrap method. */
  BOOTSTRAP,
  /** The code that fills an array. */
  ARRAY
}
