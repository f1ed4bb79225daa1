package io.github.rodata.emitter;

import java.nio.file.Path;

/** What a rewrite did. */
public final class Report {
  Report() {}

  /** Returns whether the output differs from the input. */
  public boolean changed() {
    throw new UnsupportedOperationException();
  }

  /** Returns how many literals left a class, counting a text once for each class that held it. */
  public int movedLiterals() {
    throw new UnsupportedOperationException();
  }

  /** Returns the size of the input in bytes. */
  public long sizeBefore() {
    throw new UnsupportedOperationException();
  }

  /** Returns the size of the output in bytes. */
  public long sizeAfter() {
    throw new UnsupportedOperationException();
  }

  /** Returns what moved, what stayed and why, as lines for a terminal or a build log. */
  public String summary() {
    throw new UnsupportedOperationException();
  }

  /** Returns the report as the versioned JSON that {@link Analysis} also uses. */
  public String toJson() {
    throw new UnsupportedOperationException();
  }

  /** Writes {@link #toJson} to a file, creating its folder if need be. */
  public void writeJson(Path file) {
    throw new UnsupportedOperationException();
  }
}
