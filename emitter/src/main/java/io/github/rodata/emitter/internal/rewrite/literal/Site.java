package io.github.rodata.emitter.internal.rewrite.literal;

import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.rewrite.array.Filling;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One use of a literal that can be rewritten. */
public sealed interface Site {
  /** A use by the code of a method. */
  sealed interface InCode extends Site {
    Span at();

    Frequency frequency();
  }

  /**
   * Code that pushes the literal.
   *
   * @param computed whether that is a call of a format, which is replaced even if the text stays
   * @param onlyRead whether it is known that code only reads the characters, so that nothing can
   *     tell when the string is freed
   */
  record Push(Span at, Frequency frequency, boolean computed, boolean onlyRead) implements InCode {}

  /** A concatenation with the literal in its recipe. */
  record Concat(Span at, Frequency frequency) implements InCode {}

  /**
   * Code that decodes the literal.
   *
   * @param readOnly whether it gives the value as a read-only buffer
   * @param always whether it folds even if the literal stays for its other sites
   */
  record Decode(Span at, Frequency frequency, Constant value, boolean readOnly, boolean always)
      implements InCode {}

  /**
   * Code that makes an array and fills it.
   *
   * @param at the two instructions that make it
   * @param codeBytes the length of the code that would go
   * @param bytesInJar about how much of a jar that code and its entries take
   * @param pooled the numbers and strings in the pool that only such code uses
   * @param onlyRead as for a {@link Push}, of all its strings
   */
  record Fill(
      Span at,
      Frequency frequency,
      Filling filling,
      int codeBytes,
      int bytesInJar,
      Set<Object> pooled,
      boolean onlyRead)
      implements InCode {}

  /**
   * A field with the literal as its {@code ConstantValue}.
   *
   * @param index the index of the field in its class
   * @param droppable whether it is private and static, and nothing is seen to read it
   * @param obstacle why the class's initializer cannot set it instead, if it cannot
   * @param unseen the classes for lack of which it has that obstacle
   */
  record Field(
      int index,
      boolean isPrivate,
      boolean isStatic,
      boolean droppable,
      @Nullable Reason obstacle,
      List<String> unseen)
      implements Site {}
}
