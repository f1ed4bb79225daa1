package io.github.rodata.emitter.internal.rewrite.literal;

/** How often a site runs, for each load of its class. A wrong guess costs time, never a value. */
public enum Frequency {
  /** Once, as the class initializes, unless that fails. */
  ONCE,
  /** As {@link #ONCE}, but a branch may pass it by. */
  AT_MOST_ONCE,
  MANY;

  /** Returns the frequency of something that runs this often in a method that runs that often. */
  public Frequency times(Frequency other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
