package io.github.rodata.emitter.internal.archive;

import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.entry.Visit;

/** Decides the changes to an input, and to each library nested in it. */
@FunctionalInterface
public interface Editor {
  /**
   * Reads every entry of {@code container} that is not a library, and records its edits.
   *
   * @param treatment one that reads the container, and says which edits it may get
   */
  void edit(Container container, Changes changes, Treatment treatment);

  /** Hears of a file of a collection, once {@link #edit} is done with it and all that is in it. */
  default void visited(Visit visit) {}

  /** Hears the same of a library in a jar or war, which also counts toward what it is in. */
  default void visitedLibrary(Visit visit) {}
}
