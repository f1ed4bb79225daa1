package io.github.rodata.emitter.internal.archive.entry;

/** What is done with a file of a collection. */
public enum Treatment {
  /** An archive whose classes may change. */
  OPENED,
  /** The same, but an index lists its folders, so it can get no resource. */
  FOLDERS_INDEXED,
  /** An archive that is read, and stays as it is. */
  SIGNED,
  /** An archive that a checksum or a signature in another file describes. */
  CHECKSUMMED,
  /** An archive whose entries an index lists. */
  INDEXED,
  /** An archive that is compressed by a method that Java does not have. */
  PACKED,
  /** An archive of a Java runtime that ships with the application. */
  RUNTIME,
  /** An archive of a kind that no class loader opens, such as a tar. */
  DATA_ARCHIVE,
  /** A class outside any jar, and not under a class root. */
  LOOSE_CLASS,
  /** A file that describes the archives as they were, and breaks nothing when they change. */
  OUTDATED,
  /** A pipe, a socket or a device, which a copy of a directory lacks. */
  LEFT_OUT,
  /** A file that holds no classes. */
  COPIED;

  public boolean isRead() {
    return mayChange() || this == SIGNED;
  }

  /** Returns whether it is an archive whose classes the program may load. */
  public boolean isLoaded() {
    return isRead() || this == CHECKSUMMED || this == INDEXED;
  }

  public boolean mayChange() {
    return this == OPENED || this == FOLDERS_INDEXED;
  }
}
