package io.github.rodata.emitter.internal.inspect.verify.split;

import io.github.rodata.emitter.internal.inspect.verify.parse.PoolEntry;
import io.github.rodata.emitter.internal.inspect.verify.parse.Tag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Numbers the values of a run, so that equal ones have equal numbers. A negative number is a
 * symbol, which stands for a value that is not known.
 */
final class Values {
  /** What a variable holds before it is set, and the second word of a long or double. */
  static final int NOTHING = 0;

  static final int NULL = 1;

  /** What {@code jsr} pushes. */
  record ReturnAddress(int step) {}

  /** One of the arrays of rule S3, by the first of its {@linkplain Machine#cells cells}. */
  record Carrier(int start, int length) {}

  private record Term(int opcode, int left, int right) {}

  private final List<Object> meanings = new ArrayList<>(List.of(new Object(), new Object()));
  private final Map<Object, Integer> numbers = new HashMap<>();
  private final int wordBits = of(Integer.SIZE);
  private final int lowMask = of(new PoolEntry.Numeric(Tag.LONG, 0xFFFF_FFFFL));

  int of(Object meaning) {
    return numbers.computeIfAbsent(
        meaning,
        unused -> {
          meanings.add(meaning);
          return meanings.size() - 1;
        });
  }

  @Nullable Object meaning(int value) {
    return value < 0 ? null : meanings.get(value);
  }

  /** Returns whether a value stays known from one stretch to the next. Others become symbols. */
  boolean lasts(int value) {
    return value == NOTHING
        || value == NULL
        || meaning(value) instanceof ReturnAddress
        || meaning(value) instanceof Carrier;
  }

  /** Applies an instruction that packs two ints into a long, or takes one out again. */
  int apply(int opcode, int left, int right) {
    Integer simpler = null;
    if (opcode == Opcodes.L2I) {
      simpler = lowHalf(left);
    } else if (opcode == Opcodes.LSHR && right == wordBits) {
      simpler = highHalf(left);
    }
    return simpler != null ? simpler : of(new Term(opcode, left, right));
  }

  private @Nullable Integer lowHalf(int packed) {
    Term or = term(packed, Opcodes.LOR);
    int low = or != null && shifted(or.left) != null ? or.right : packed;
    Term masked = masked(low);
    Term widened = term(masked == null ? low : masked.left, Opcodes.I2L);
    if (widened != null) {
      return widened.left;
    }
    return shifted(packed) == null ? null : of(0);
  }

  private @Nullable Integer highHalf(int packed) {
    Term or = term(packed, Opcodes.LOR);
    Term shift = shifted(or != null && fitsLowHalf(or.right) ? or.left : packed);
    return shift != null && term(shift.left, Opcodes.I2L) != null ? shift.left : null;
  }

  private boolean fitsLowHalf(int value) {
    Term widened = term(value, Opcodes.I2L);
    return masked(value) != null
        || (widened != null && meaning(widened.left) instanceof Integer number && number >= 0);
  }

  private @Nullable Term shifted(int value) {
    Term shift = term(value, Opcodes.LSHL);
    return shift != null && shift.right == wordBits ? shift : null;
  }

  private @Nullable Term masked(int value) {
    Term and = term(value, Opcodes.LAND);
    return and != null && and.right == lowMask ? and : null;
  }

  private @Nullable Term term(int value, int opcode) {
    return meaning(value) instanceof Term term && term.opcode == opcode ? term : null;
  }
}
