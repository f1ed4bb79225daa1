package io.github.rodata.emitter.internal.rewrite.plan;

import io.github.rodata.emitter.internal.format.Load;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.rewrite.array.Filling;
import io.github.rodata.emitter.internal.rewrite.literal.Span;
import java.util.List;

/** One change to a class. */
public sealed interface Edit {
  /** A change that adds a load. */
  sealed interface WithLoad extends Edit {
    Load load();
  }

  /** A change to the code of a method. */
  sealed interface OfCode extends WithLoad {
    Span at();
  }

  /** Replaces instructions with a load. */
  record Replace(Span at, Load load) implements OfCode {}

  /** Takes a text out of a concatenation's recipe, and passes it as an argument. */
  record PassText(Span at, Constant text, Load load) implements OfCode {}

  /** Replaces the making of an array with a load, and removes the constant stores into it. */
  record LoadArray(Span at, List<Filling.Stretch> stores, Load load) implements OfCode {}

  /** A change to the field with this index. */
  sealed interface OfField extends Edit {
    int field();
  }

  /** Removes a static field's {@code ConstantValue}, and sets it first in the initializer. */
  record Assign(int field, Load load) implements OfField, WithLoad {}

  /** Removes an instance field's {@code ConstantValue}, which the JVM ignores. */
  record Strip(int field) implements OfField {}

  /** Removes a field. */
  record Drop(int field) implements OfField {}
}
