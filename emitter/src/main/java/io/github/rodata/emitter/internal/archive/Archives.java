package io.github.rodata.emitter.internal.archive;

import java.nio.file.Path;

/** Applies an {@link Editor} to an input and its nested libraries, and writes the result. */
public final class Archives {
  /** The sizes in bytes of an input and its output, and whether they differ in content. */
  public record Written(
      long sizeBefore, long sizeAfter, boolean changed, boolean signaturesStripped) {}

  private Archives() {}

  /** Writes the edited input to {@code output}, which may be the input, whole or not at all. */
  public static Written rewrite(Path input, Path output, boolean stripSignatures, Editor editor) {
    throw new UnsupportedOperationException();
  }
}
