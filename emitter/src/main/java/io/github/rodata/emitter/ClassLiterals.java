package io.github.rodata.emitter;

import org.objectweb.asm.MethodVisitor;

/** Emits loads into the methods of one class. Each load needs one stack slot and no local. */
public final class ClassLiterals {
  ClassLiterals() {}

  /** Emits code that pushes {@code value}, interned. */
  public void load(MethodVisitor method, String value) {
    throw new UnsupportedOperationException();
  }

  /** Emits code that pushes a fresh copy of {@code value}. */
  public void load(MethodVisitor method, byte[] value) {
    throw new UnsupportedOperationException();
  }
}
