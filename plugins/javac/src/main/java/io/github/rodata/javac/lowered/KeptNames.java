package io.github.rodata.javac.lowered;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The strings of one class that could name a class or a resource. They stay in the pool while it
 * has room, since shading looks for them there, and it comes after the compiler.
 */
final class KeptNames {
  /** A word and a dot or slash, as in a binary name, a path or a descriptor, and no space. */
  private static final Pattern NAME =
      Pattern.compile(
          "[\\[(/]*+\\p{javaJavaIdentifierStart}[\\p{javaJavaIdentifierPart})\\[-]*+[./]\\S*+");

  private static final int MAX_LENGTH = 1000;

  private final Set<String> kept = new HashSet<>();
  private boolean released;

  /** Returns whether a constant must be loaded from the pool. */
  boolean keeps(@Nullable Object constant) {
    if (!released
        && constant instanceof String text
        && text.length() <= MAX_LENGTH
        && NAME.matcher(text).matches()) {
      kept.add(text);
      return true;
    }
    return false;
  }

  /** Returns whether the names so far would overflow a pool alone, at two entries each. */
  boolean overflowPool() {
    return 2 * kept.size() > Backend.MAX_SIZE;
  }

  /** Lets names become data from now on, and returns whether any had been kept. */
  boolean release() {
    boolean hadAny = !kept.isEmpty();
    released = true;
    kept.clear();
    return hadAny;
  }

  boolean released() {
    return released;
  }
}
