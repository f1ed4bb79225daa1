package io.github.rodata.emitter;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Which literals are large enough to move. */
public final class Threshold {
  /** Moves the literals of a class when that is estimated to pay, even if all of them get used. */
  public static final Threshold AUTO = new Threshold(-1);

  /** Moves nothing for its length. Annotations and literal formats still apply. */
  public static final Threshold OFF = new Threshold(-2);

  private final int length;

  private Threshold(int length) {
    this.length = length;
  }

  /**
   * Moves literals of more than {@code length} characters; with 0, all that are not empty.
   *
   * @throws IllegalArgumentException if {@code length} is negative
   */
  public static Threshold of(int length) {
    if (length < 0) {
      throw invalid(Integer.toString(length), null);
    }
    return new Threshold(length);
  }

  /**
   * Reads {@code auto}, {@code off} or a number of characters.
   *
   * @throws IllegalArgumentException with the valid forms, if {@code text} is none of them
   */
  public static Threshold parse(String text) {
    String word = text.strip();
    if (word.equalsIgnoreCase("auto")) {
      return AUTO;
    }
    if (word.equalsIgnoreCase("off")) {
      return OFF;
    }
    try {
      return of(Integer.parseInt(word));
    } catch (NumberFormatException e) {
      throw invalid(text, e);
    }
  }

  private static IllegalArgumentException invalid(String text, @Nullable Throwable cause) {
    return new IllegalArgumentException(
        "invalid threshold '" + text + "': use auto, off, or a number of characters from 0 up",
        cause);
  }

  /** Returns the number of characters, or nothing for {@link #AUTO} and {@link #OFF}. */
  public OptionalInt length() {
    return length < 0 ? OptionalInt.empty() : OptionalInt.of(length);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Threshold that && length == that.length;
  }

  @Override
  public int hashCode() {
    return length;
  }

  /** Returns the form that {@link #parse} reads. */
  @Override
  public String toString() {
    if (length >= 0) {
      return Integer.toString(length);
    }
    return equals(AUTO) ? "auto" : "off";
  }
}
