package io.github.rodata.emitter.internal.inspect.verify.split;

/** A split method does something other than its original. The message ends a sentence. */
final class Divergence extends RuntimeException {
  private static final long serialVersionUID = 1;

  Divergence(String message) {
    super(message, null, false, false);
  }
}
