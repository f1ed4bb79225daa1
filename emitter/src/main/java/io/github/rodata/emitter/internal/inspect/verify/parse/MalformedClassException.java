package io.github.rodata.emitter.internal.inspect.verify.parse;

/** A class file that breaks the format of JVMS chapter 4. */
public final class MalformedClassException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  MalformedClassException(String fault) {
    super(fault);
  }

  static void require(boolean condition, String fault) {
    if (!condition) {
      throw new MalformedClassException(fault);
    }
  }
}
