package io.github.rodata.javac.code;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** A handler of exceptions, and through {@link #next} all that are tried after it. */
public final class CatchChain {
  static final Type THROWABLE = Type.getType(Throwable.class);

  private final @Nullable Type type;
  private final Target handler;
  private final @Nullable CatchChain next;

  /** A null type catches everything. */
  public CatchChain(@Nullable Type type, Target handler, @Nullable CatchChain next) {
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

  public @Nullable CatchChain next() {
    return next;
  }
}
