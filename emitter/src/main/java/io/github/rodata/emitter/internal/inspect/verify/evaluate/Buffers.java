package io.github.rodata.emitter.internal.inspect.verify.evaluate;

import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Buffer;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Operation.Bytes;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Step.Source;
import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry.Numeric;
import io.github.rodata.emitter.internal.inspect.verify.parse.Tag;
import java.nio.ByteBuffer;
import org.objectweb.asm.Opcodes;

/** Evaluates the calls of {@link ByteBuffer} that build a small array, or wrap a known one. */
final class Buffers {
  private static final String BUFFER = "java/nio/ByteBuffer";
  private static final String TO_BUFFER = ")L" + BUFFER + ";";

  private Buffers() {}

  static void reduce(Tail tail) {
    if (tail.calls(0, Opcodes.INVOKEVIRTUAL, BUFFER, "array", "()[B")) {
      build(tail);
    } else if (tail.calls(0, Opcodes.INVOKEVIRTUAL, BUFFER, "asReadOnlyBuffer", "(" + TO_BUFFER)
        && tail.calls(1, Opcodes.INVOKESTATIC, BUFFER, "wrap", "([B" + TO_BUFFER)
        && tail.operation(2) instanceof Bytes bytes) {
      tail.replace(3, new Buffer(bytes), tail.source(2));
    }
  }

  /** Matches {@code allocate(n)}, and then puts of constants that fill it exactly. */
  private static void build(Tail tail) {
    int back = 1;
    int size = 0;
    for (int width = width(tail, back); width > 0; width = width(tail, back)) {
      size += width;
      back += 2;
    }
    if (!tail.calls(back, Opcodes.INVOKESTATIC, BUFFER, "allocate", "(I" + TO_BUFFER)
        || !Integer.valueOf(size).equals(tail.integer(back + 1))) {
      return;
    }
    ByteBuffer buffer = ByteBuffer.allocate(size);
    for (int push = back - 1; push > 0; push -= 2) {
      Integer single = tail.integer(push);
      if (single != null) {
        buffer.put(single.byteValue());
      } else if (tail.constant(push, Opcodes.LDC) instanceof Numeric eight) {
        buffer.putLong(eight.bits());
      }
    }
    tail.replace(back + 2, Bytes.of(buffer.array()), Source.CLASS);
  }

  /** Returns how many bytes a step puts, if they are a constant, or else 0. */
  private static int width(Tail tail, int back) {
    if (tail.calls(back, Opcodes.INVOKEVIRTUAL, BUFFER, "put", "(B" + TO_BUFFER)) {
      return tail.integer(back + 1) == null ? 0 : 1;
    }
    return tail.calls(back, Opcodes.INVOKEVIRTUAL, BUFFER, "putLong", "(J" + TO_BUFFER)
            && tail.constant(back + 1, Opcodes.LDC) instanceof Numeric number
            && number.tag() == Tag.LONG
        ? Long.BYTES
        : 0;
  }
}
