package io.github.rodata.emitter.internal.archive.entry;

/**
 * A file in a {@link Container}.
 *
 * @param index its position in {@link Container#entries}, which tells duplicates apart
 * @param name its path from the container's root, with slashes
 * @param size its length in bytes, uncompressed
 * @param storedSize the bytes that its data takes in the container
 */
public record Entry(int index, String name, long size, long storedSize, Kind kind) {
  /** What the bytes of an entry are. */
  public enum Kind {
    CONTENT,
    /** The path that a symbolic link in a zip leads to. */
    LINK,
    /** Data that is still compressed, by a method that Java does not have. */
    PACKED
  }

  public Entry(int index, String name, long size, long storedSize) {
    this(index, name, size, storedSize, Kind.CONTENT);
  }

  /** Returns its name up to and with the last slash. */
  public String folder() {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  public String fileName() {
    return name.substring(name.lastIndexOf('/') + 1);
  }
}
