package io.github.rodata.emitter.internal.archive;

/**
 * The edits to one container. Thread-safe; the output does not depend on the order of the calls,
 * and the heap does not grow with the bytes given.
 */
public final class Changes {
  /** Gives an entry new content. It keeps its place, time, mode and method. */
  public void replace(Entry entry, byte[] content) {
    throw new UnsupportedOperationException();
  }

  /** Leaves an entry out. */
  public void remove(Entry entry) {
    throw new UnsupportedOperationException();
  }

  /**
   * Adds an entry with the time, mode and method of {@code like}. When a name is added more than
   * once, its content is the same, and the {@code like} with the lowest index counts.
   */
  public void add(String name, byte[] content, Entry like) {
    throw new UnsupportedOperationException();
  }

  /** As {@link #add}, but never compressed. */
  public void addStored(String name, byte[] content, Entry like) {
    throw new UnsupportedOperationException();
  }
}
