package io.github.rodata.emitter.internal.rewrite.plan;

import io.github.rodata.emitter.internal.format.Holder;
import io.github.rodata.emitter.internal.model.Constant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How many classes of a package have each text and each holder. The JVM keeps one symbol and one
 * string for equal texts, so each class can claim only its share of the gain.
 */
final class Sharing {
  private final Map<Constant, Integer> constants = new HashMap<>();
  private final Map<Holder, Integer> holders = new HashMap<>();

  Sharing(List<Bundle> bundles) {
    for (Bundle bundle : bundles) {
      bundle.literals.forEach(literal -> constants.merge(literal.value(), 1, Integer::sum));
      bundle.holders.forEach(holder -> holders.merge(holder, 1, Integer::sum));
    }
  }

  int usersOf(Constant constant) {
    return constants.getOrDefault(constant, 1);
  }

  int usersOf(Holder holder) {
    return holders.getOrDefault(holder, 1);
  }
}
