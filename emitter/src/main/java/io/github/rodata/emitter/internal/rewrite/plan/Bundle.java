package io.github.rodata.emitter.internal.rewrite.plan;

import io.github.rodata.emitter.internal.format.Holder;
import io.github.rodata.emitter.internal.format.Load;
import io.github.rodata.emitter.internal.rewrite.literal.Literal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Literals of one class that move together or not at all, because they share a holder. Two classes
 * can have bundles of equal content, so this is no record.
 */
final class Bundle {
  /** Those that leave the class; none, if this is only the folds that apply in any case. */
  final List<Literal> literals;

  final List<Edit> edits;

  /** Whether they move whatever it costs. */
  final boolean forced;

  /** Whether the class's initializer uses their holders. */
  final boolean eager;

  final List<Load> loads = new ArrayList<>();
  final Set<Holder> holders = new LinkedHashSet<>();

  Bundle(List<Literal> literals, List<Edit> edits, boolean forced, boolean eager) {
    this.literals = literals;
    this.edits = edits;
    this.forced = forced;
    this.eager = eager;
    for (Edit edit : edits) {
      if (edit instanceof Edit.WithLoad loading) {
        add(loading.load());
      }
    }
  }

  private void add(Load load) {
    loads.add(load);
    if (load instanceof Load.Held held) {
      holders.add(held.holder());
    }
  }
}
