package io.github.rodata.emitter.internal.archive.entry;

/**
 * What became of a file of a collection that holds classes, or may.
 *
 * @param name its path from the top of the input, as {@code archive!entry} inside an archive
 * @param location its name in messages
 */
public record Visit(String name, String location, Ruling ruling, Written written) {
  /** Returns the visit of a file that stays as it is. */
  public static Visit unchanged(String name, String location, Ruling ruling, long size) {
    return new Visit(name, location, ruling, Written.unchanged(size));
  }

  public Treatment treatment() {
    return ruling.treatment();
  }
}
