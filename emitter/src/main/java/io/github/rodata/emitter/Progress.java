package io.github.rodata.emitter;

/** Hears how far a run has come. It may be called from several threads at once. */
@FunctionalInterface
public interface Progress {
  /** Reports that {@code done} of the {@code total} entries of {@code archive} are dealt with. */
  void advanced(String archive, int done, int total);
}
