package io.github.rodata.emitter.internal.archive.entry;

import io.github.rodata.emitter.internal.model.Refusals;

/** The bounds on input, set far above real jars, that stop a zip bomb before it is inflated. */
public final class InputLimits {
  /** The bytes of one entry that is read whole: a class, a manifest or an index. */
  public static final int CLASS_BYTES = 64 << 20;

  /** The entries of one archive. */
  public static final int ENTRIES = 1_000_000;

  /** The bytes of one archive's central directory. */
  public static final int DIRECTORY_BYTES = 128 << 20;

  /** The characters of one name in a tar. A zip has room for no more. */
  public static final int NAME = 65_535;

  /** The characters of all names in a tar. */
  public static final int NAME_CHARACTERS = 64 << 20;

  /** How many libraries may lie one inside the other. */
  public static final int NESTING = 4;

  /** What any jar may expand to, with the libraries in it. */
  static final long EXPANSION_BYTES = 1L << 30;

  /** How much more it may expand to, for each byte of the file. */
  static final int EXPANSION_RATIO = 100;

  private InputLimits() {}

  public static long expansion(long fileSize) {
    return EXPANSION_BYTES + EXPANSION_RATIO * fileSize;
  }

  public static void checkClassSize(String location, long size) {
    if (size > CLASS_BYTES) {
      throw Refusals.pastLimit(location, "it holds " + size + " bytes", CLASS_BYTES);
    }
  }
}
