package io.github.rodata.emitter.internal.rewrite.result;

import io.github.rodata.emitter.internal.rewrite.literal.Reason;

/**
 * Why a class or an archive is copied without findings.
 *
 * @param cause the other file that keeps it, or ""
 */
public record Unread(Reason reason, String cause) {
  public String explanation() {
    return reason.explanation() + (cause.isEmpty() ? "" : ": see " + cause);
  }
}
