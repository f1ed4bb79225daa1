package io.github.rodata.emitter;

/**
 * What {@link Rodata#check} objects to.
 *
 * @param percent the share of a class file's limit that a method, a pool or a string may reach
 * @param jit whether a method of more than 8,000 bytes, which HotSpot never compiles, fails too
 * @param strings whether strings count. Some generators fill each to the brim, and start another.
 */
public record Limits(int percent, boolean jit, boolean strings) {
  /**
   * Checks the share.
   *
   * @throws IllegalArgumentException unless it is from 1 to 99
   */
  public Limits {
    if (percent < 1 || percent > 99) {
      throw new IllegalArgumentException(
          "cannot check at " + percent + "% of a limit: use 1 to 99");
    }
  }

  /** Returns 90% of the limits on methods, pools and strings. */
  public static Limits defaults() {
    return new Limits(90, false, true);
  }
}
