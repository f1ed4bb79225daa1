package io.github.rodata.javac.code;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** A handler of exceptions, and through {@link #next} all that are tried after it. */
public final class Catch {
  static final Type THROWABLE = Type.getType(Throwable.class);

  private final @Nullable Type type;
  private final Target handler;
  private final @Nullable Catch next;

  /** A null type catches everything. */
  public Catch(@Nullable Type type, Target handler, @Nullable Catch next) {
    this.type = type;
    this.handler = handler;
    this.next = next;
  }

  public @Nullable Type type() {
    return type;
  }

  public Target handler() {
    return handler;
  }

  public @Nullable Catch next() {
    return next;
  }
}
