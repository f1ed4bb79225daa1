package io.github.rodata.emitter.internal.rewrite.result;

import java.util.List;
import java.util.TreeSet;

/** The first few of a stream of items in their natural order, whatever order they arrive in. */
final class Leaders<T extends Comparable<T>> {
  private final TreeSet<T> kept = new TreeSet<>();
  private final int limit;

  Leaders(int limit) {
    this.limit = limit;
  }

  void offer(T item) {
    if (kept.size() < limit) {
      kept.add(item);
    } else if (item.compareTo(kept.last()) < 0 && kept.add(item)) {
      kept.pollLast();
    }
  }

  List<T> toList() {
    return List.copyOf(kept);
  }
}
