package io.github.rodata.emitter.internal.format;

import io.github.rodata.emitter.internal.model.classfile.Ints;
import java.nio.ByteBuffer;
import org.objectweb.asm.MethodVisitor;

/**
 * Builds a small array in place, as {@code ByteBuffer.allocate(n).putLong(…)….array()}. That is six
 * bytes of code for eight of data, where an array initializer takes 48.
 */
public final class InlineBytes {
  /** The most bytes that are ever built in place. */
  public static final int MAX_LENGTH = 1024;

  private static final String BUFFER = "java/nio/ByteBuffer";
  private static final String RETURNS_BUFFER = ")L" + BUFFER + ";";
  private static final Member ALLOCATE = new Member("allocate", "(I" + RETURNS_BUFFER);
  private static final Member PUT_LONG = new Member("putLong", "(J" + RETURNS_BUFFER);
  private static final Member PUT = new Member("put", "(B" + RETURNS_BUFFER);
  private static final Member ARRAY = new Member("array", "()[B");
  private static final Member WRAP = new Member("wrap", "([B" + RETURNS_BUFFER);
  private static final Member READ_ONLY = new Member("asReadOnlyBuffer", "(" + RETURNS_BUFFER);

  private InlineBytes() {}

  /** Returns the most code that the load of so many bytes takes, in place or from a holder. */
  public static int maxCode(int length) {
    return length > MAX_LENGTH ? 3 : 15 + length / Long.BYTES * 6 + length % Long.BYTES * 5;
  }

  static void emit(MethodVisitor code, byte[] bytes, boolean readOnly) {
    Ints.push(code, bytes.length);
    ALLOCATE.callStatic(code, BUFFER);
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    while (rest.remaining() >= Long.BYTES) {
      code.visitLdcInsn(rest.getLong());
      PUT_LONG.callVirtual(code, BUFFER);
    }
    while (rest.hasRemaining()) {
      Ints.push(code, rest.get());
      PUT.callVirtual(code, BUFFER);
    }
    ARRAY.callVirtual(code, BUFFER);
    if (readOnly) {
      emitReadOnly(code);
    }
  }

  /** Turns the array on the stack into a read-only buffer over it. */
  static void emitReadOnly(MethodVisitor code) {
    WRAP.callStatic(code, BUFFER);
    READ_ONLY.callVirtual(code, BUFFER);
  }
}
