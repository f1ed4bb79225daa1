package io.github.rodata.emitter.internal.archive.entry;

/** The sizes in bytes of an input and its output, and whether they differ in content. */
public record Written(
    long sizeBefore, long sizeAfter, boolean changed, boolean signaturesStripped) {
  public static Written unchanged(long size) {
    return new Written(size, size, false, false);
  }

  public Written plus(Written other) {
    return new Written(
        sizeBefore + other.sizeBefore,
        sizeAfter + other.sizeAfter,
        changed || other.changed,
        signaturesStripped || other.signaturesStripped);
  }
}
