package io.github.rodata.emitter.internal.inspect.verify.evaluate;

import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry;
import io.github.rodata.emitter.internal.inspect.verify.parse.Tag;
import io.github.rodata.emitter.internal.model.Constant;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.util.Printer;

/** What one {@link Step} does. Two are equal if a program cannot tell them apart. */
public sealed interface Operation {
  /** An instruction that stands for itself. */
  record Plain(int opcode, @Nullable PoolEntry constant, List<Integer> numbers)
      implements Operation {
    /** Returns the {@code int} that it pushes, if that is a constant. */
    public @Nullable Integer integer() {
      if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5) {
        return opcode - Opcodes.ICONST_0;
      }
      if (opcode == Opcodes.BIPUSH || opcode == Opcodes.SIPUSH) {
        return numbers.get(0);
      }
      return constant instanceof PoolEntry.Numeric number && number.tag() == Tag.INTEGER
          ? (int) number.bits()
          : null;
    }

    @Override
    public String toString() {
      return Printer.OPCODES[opcode].toLowerCase(Locale.ROOT)
          + (constant == null ? "" : " " + constant)
          + (numbers.isEmpty() ? "" : " " + numbers);
    }
  }

  /** Pushes an interned string. */
  record Text(String text) implements Operation {
    @Override
    public String toString() {
      return "the string \"" + text + "\"";
    }
  }

  /** Pushes a fresh array. The buffer is here for its {@code equals}, and is never moved. */
  record Bytes(ByteBuffer content) implements Operation {
    static Bytes of(byte[] bytes) {
      return new Bytes(ByteBuffer.wrap(bytes));
    }

    @Override
    @SuppressWarnings("ByteBufferBackingArray") // It wraps a whole array.
    public String toString() {
      return "the bytes " + HexFormat.of().formatHex(content.array());
    }
  }

  /** Pushes a new read-only buffer. */
  record Buffer(Bytes bytes) implements Operation {
    @Override
    public String toString() {
      return "a read-only buffer of " + bytes;
    }
  }

  /** Pushes a copy of a holder's array, fresh at every level. */
  record FreshArray(Constant.Array array) implements Operation {
    @Override
    public String toString() {
      return "a copy of the %s with the hash %08x"
          .formatted(array.value().getClass().getTypeName(), array.hashCode());
    }
  }

  /** Pushes the array of a holder, which every such load shares. */
  record SharedArray(String holder) implements Operation {
    @Override
    public String toString() {
      return "the shared array of " + holder;
    }
  }

  /**
   * Pushes a fresh array as the constant stores of its site leave it.
   *
   * @param temporaries the locals that those stores overwrite and nothing reads, by how many of the
   *     site's other stores come before
   */
  record FilledArray(ArrayImage image, Map<Integer, Set<Integer>> temporaries)
      implements Operation {
    @Override
    public String toString() {
      return "a new " + image + (temporaries.isEmpty() ? "" : " by way of locals " + temporaries);
    }
  }

  /** Concatenates its parts, of which no two in a row are texts. */
  record Concat(List<Part> parts, String name, String result, PoolEntry.Handle factory)
      implements Operation {}

  /** An operand of a concatenation. */
  sealed interface Part {
    /** Characters that are known. */
    record Literal(String text) implements Part {}

    /** A value from the stack, with its descriptor. */
    record Argument(String type) implements Part {}

    /** A bootstrap argument that is not a string. */
    record Other(PoolEntry value) implements Part {}
  }
}
