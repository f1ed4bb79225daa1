package io.github.rodata.emitter;

import org.jspecify.annotations.Nullable;

/**
 * Bad input, or a failure to read or write. The message is written for the user: it names the file,
 * as {@code archive!entry} inside an archive, the cause and the fix.
 */
public final class RodataException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates a failure with a message for the user. */
  public RodataException(String message) {
    super(message);
  }

  /** Creates a failure with a message for the user, and the exception behind it. */
  public RodataException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
