package io.github.rodata.javac;

import io.github.rodata.splitter.JvmLimits;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What does not fit into a class file. */
final class StringLimits {

  /** javac gives one call of {@code StringConcatFactory} at most this many operands. */
  private static final int MAX_RECIPE_OPERANDS = 200;

  private StringLimits() {}

  /** Returns the length of a text in modified UTF-8, the constant pool's encoding. */
  static long poolBytes(String text) {
    long bytes = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      bytes += c >= 0x800 ? 3 : c >= 0x80 || c == 0 ? 2 : 1;
    }
    return bytes;
  }

  /** Returns whether javac refuses this constant in code. It stops one character early. */
  static boolean oversized(String text) {
    return text.length() >= JvmLimits.STRING_BYTES
        || (text.length() > JvmLimits.STRING_BYTES / 3 && poolBytes(text) > JvmLimits.STRING_BYTES);
  }

  /**
   * Chooses the operands of a concatenation to lift, longest first, so that its recipes fit.
   *
   * <p>Where javac splits a long concatenation differs between releases, so every run of operands
   * that could be one recipe is made to fit.
   *
   * @param operands the text of each constant operand, and null for each other one
   */
  static BitSet overflowing(List<@Nullable String> operands) {
    BitSet lifted = new BitSet();
    long[] sizes = new long[operands.size()];
    long recipe = 0;
    for (int last = 0; last < sizes.length; last++) {
      int first = Math.max(0, last - MAX_RECIPE_OPERANDS + 1);
      sizes[last] = bytesInRecipe(operands.get(last));
      recipe += sizes[last] - (first > 0 ? sizes[first - 1] : 0);
      while (recipe > JvmLimits.STRING_BYTES) {
        int longest = first;
        for (int i = first; i <= last; i++) {
          longest = sizes[i] > sizes[longest] ? i : longest;
        }
        lifted.set(longest);
        recipe -= sizes[longest] - 1;
        sizes[longest] = 1;
      }
    }
    return lifted;
  }

  /** A one-byte tag stands for an argument, and for a constant that contains a tag itself. */
  private static long bytesInRecipe(@Nullable String text) {
    return text == null || text.indexOf(1) >= 0 || text.indexOf(2) >= 0 ? 1 : poolBytes(text);
  }
}
