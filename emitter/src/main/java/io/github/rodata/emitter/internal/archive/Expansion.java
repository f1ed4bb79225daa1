package io.github.rodata.emitter.internal.archive;

/** Counts what a jar and the libraries in it expand to, by the sizes that reading enforces. */
final class Expansion {
  private final long limit;
  private long total;

  Expansion(long fileSize) {
    limit = Limits.expansion(fileSize);
  }

  synchronized void count(Container container) {
    for (Entry entry : container.entries()) {
      if (entry.size() > limit - total) {
        String detail = "with this entry the input expands to " + (total + entry.size()) + " bytes";
        throw Failures.pastLimit(container.location(entry), detail, limit);
      }
      total += entry.size();
    }
  }
}
