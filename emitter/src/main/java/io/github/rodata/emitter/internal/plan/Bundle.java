package io.github.rodata.emitter.internal.plan;

import io.github.rodata.emitter.internal.holder.Holder;
import io.github.rodata.emitter.internal.holder.Load;
import io.github.rodata.emitter.internal.scan.Literal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Literals of one class that move together or not at all, because they share a holder.
 *
 * @param literals those that leave the class; none, if this is only a fold of a text that stays
 * @param forced whether they move whatever it costs
 * @param eager whether the class's initializer uses their holders
 */
record Bundle(List<Literal> literals, List<Edit> edits, boolean forced, boolean eager) {
  List<Load> loads() {
    return edits.stream()
        .<Load>mapMulti(
            (edit, loads) -> {
              if (edit instanceof Edit.Replace replace) {
                loads.accept(replace.load());
              } else if (edit instanceof Edit.PassText pass) {
                loads.accept(pass.load());
              } else if (edit instanceof Edit.Assign assign) {
                loads.accept(assign.load());
              }
            })
        .toList();
  }

  Set<Holder> holders() {
    Set<Holder> holders = new LinkedHashSet<>();
    for (Load load : loads()) {
      if (load instanceof Load.Text text) {
        holders.add(text.holder());
      } else if (load instanceof Load.Bytes bytes) {
        holders.add(bytes.holder());
      }
    }
    return holders;
  }
}
