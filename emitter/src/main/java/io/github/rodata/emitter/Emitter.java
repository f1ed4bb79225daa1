package io.github.rodata.emitter;

import java.util.Collection;
import java.util.SortedMap;

/** Emits constants of any size for code that is written with ASM. */
public final class Emitter {
  /** Creates an emitter. Of the options, only the strategy and the storage matter. */
  public Emitter(Options options) {}

  /** Returns the loads for one class, given its internal name and its class-file version. */
  public ClassLiterals forClass(String internalName, int version) {
    throw new UnsupportedOperationException();
  }

  /**
   * As {@link #forClass(String, int)}, with the class's strings known, so that they can share
   * holders.
   */
  public ClassLiterals forClass(String internalName, int version, Collection<String> strings) {
    throw new UnsupportedOperationException();
  }

  /** Returns the classes and resources to write, by their paths from the root of the class path. */
  public SortedMap<String, byte[]> files() {
    throw new UnsupportedOperationException();
  }
}
