package io.github.rodata.emitter;

/** Where the bytes of a moved literal live. */
public enum Storage {
  /** Inside the holder class, so that no resource is loaded. */
  CLASS,
  /** In an entry under {@code META-INF/rodata/}, which costs no memory until it is read. */
  RESOURCE;

  /**
   * Reads the name that the command line uses, in any case.
   *
   * @throws IllegalArgumentException with the valid names, if {@code name} is not one
   */
  public static Storage parse(String name) {
    return Names.parse("storage", values(), name);
  }

  /** Returns the name that the command line uses. */
  @Override
  public String toString() {
    return Names.of(this);
  }
}
