package io.github.rodata.bench.suite;

import java.util.Locale;

/** Which classes a JVM maps from an archive instead of loading them. */
enum ClassSharing {
  OFF,
  /** The JDK's own, as by default. */
  JDK,
  /** The program's too, from an archive trained on the same run. */
  APP;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
