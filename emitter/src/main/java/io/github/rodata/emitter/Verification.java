package io.github.rodata.emitter;

import java.util.List;

/** The result of checking a rewritten archive against its original. */
public final class Verification {
  Verification() {}

  /** Returns whether no problem was found. */
  public boolean passed() {
    throw new UnsupportedOperationException();
  }

  /** Returns one line for each problem, which names {@code archive!entry}. */
  public List<String> problems() {
    throw new UnsupportedOperationException();
  }

  /** Returns what was checked and what is wrong, as lines for a terminal or a build log. */
  public String summary() {
    throw new UnsupportedOperationException();
  }
}
