package io.github.rodata.emitter;

/** Which constant fields may lose their {@code ConstantValue} so that their text can move. */
public enum Constants {
  /** None: the text of every constant field stays. */
  KEEP,
  /** Private ones, which no other code can be compiled against. */
  PRIVATE,
  /** All, for applications: new code can no longer use them in annotations or case labels. */
  ALL;

  /**
   * Reads the name that the command line uses, in any case.
   *
   * @throws IllegalArgumentException with the valid names, if {@code name} is not one
   */
  public static Constants parse(String name) {
    return Names.parse("constants", values(), name);
  }

  /** Returns the name that the command line uses. */
  @Override
  public String toString() {
    return Names.of(this);
  }
}
