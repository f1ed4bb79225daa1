package io.github.rodata;

/** A text that its literal format rejects, with the place and the cause. */
public final class MalformedLiteralException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** What is wrong. */
  private final String reason;

  /** Where it is wrong. */
  private final int index;

  /**
   * Rejects a text.
   *
   * @param reason what is wrong, such as {@code 'g' is not a hex digit}
   * @param index the index of the first wrong character, or the text's length if it ends too soon
   */
  public MalformedLiteralException(String reason, int index) {
    super("at index " + index + ": " + reason);
    this.reason = reason;
    this.index = index;
  }

  /** Returns what is wrong, without the place. */
  public String getReason() {
    return reason;
  }

  /** Returns the place in the text, counted in {@code char}s from 0. */
  public int getIndex() {
    return index;
  }
}
