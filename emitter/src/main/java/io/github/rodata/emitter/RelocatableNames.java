package io.github.rodata.emitter;

import io.github.rodata.splitter.JvmLimits;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The strings of one class that could name a class or a resource. They stay in the pool while it
 * has room, since shading looks for them there, and cannot see into a holder.
 */
public final class RelocatableNames {
  /** A word and a dot or slash, as in a binary name, a path or a descriptor, and no space. */
  private static final Pattern NAME =
      Pattern.compile(
          "[\\[(/]*+\\p{javaJavaIdentifierStart}[\\p{javaJavaIdentifierPart})\\[-]*+[./]\\S*+");

  private static final int MAX_LENGTH = 1000;

  private final Set<String> kept = new HashSet<>();
  private boolean released;

  /** Starts with no names, for a generator that is about to move a class's constants. */
  public RelocatableNames() {}

  /**
   * Returns whether a text has at most 1,000 characters and no white space, and its first word is
   * followed by a dot or a slash.
   */
  public static boolean couldBeName(String text) {
    return text.length() <= MAX_LENGTH && NAME.matcher(text).matches();
  }

  /** Returns whether a constant must be loaded from the pool, and counts it if so. */
  public boolean keeps(@Nullable Object constant) {
    if (!released && constant instanceof String text && couldBeName(text)) {
      kept.add(text);
      return true;
    }
    return false;
  }

  /** Returns whether the names so far would overflow a pool alone, at two entries each. */
  public boolean overflowPool() {
    return 2 * kept.size() > JvmLimits.POOL_COUNT;
  }

  /** Lets names become data from now on, and returns whether any had been kept. */
  public boolean release() {
    boolean hadAny = !kept.isEmpty();
    released = true;
    kept.clear();
    return hadAny;
  }

  /** Returns whether {@link #release} was called. */
  public boolean released() {
    return released;
  }
}
