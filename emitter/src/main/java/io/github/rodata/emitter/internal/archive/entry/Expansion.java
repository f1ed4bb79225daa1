package io.github.rodata.emitter.internal.archive.entry;

import io.github.rodata.emitter.internal.model.Refusals;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Counts what a jar and the libraries in it expand to, by the sizes that reading enforces. */
public final class Expansion {
  private final long limit;
  private final Set<List<Integer>> counted = new HashSet<>();
  private long total;

  public Expansion(long fileSize) {
    limit = InputLimits.expansion(fileSize);
  }

  /** Counts an archive once, however often it is opened: {@code place} tells it from all others. */
  public synchronized void count(Container container, List<Integer> place) {
    if (!counted.add(place)) {
      return;
    }
    for (Entry entry : container.entries()) {
      if (entry.size() > limit - total) {
        String detail = "with this entry the input expands to " + (total + entry.size()) + " bytes";
        throw Refusals.pastLimit(container.location(entry), detail, limit);
      }
      total += entry.size();
    }
  }
}
