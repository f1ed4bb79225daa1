package io.github.rodata.emitter.internal.rewrite.result;

import io.github.rodata.emitter.internal.rewrite.plan.Finding;

/** A number of literals and their bytes in the constant pool, with the part of each that moves. */
public record Amount(int literals, long bytes, int movedLiterals, long movedBytes) {
  public static final Amount NONE = new Amount(0, 0, 0, 0);

  public static Amount of(Finding finding) {
    int bytes = finding.poolBytes();
    return finding.stays() == null ? new Amount(1, bytes, 1, bytes) : new Amount(1, bytes, 0, 0);
  }

  public Amount plus(Amount other) {
    return new Amount(
        literals + other.literals,
        bytes + other.bytes,
        movedLiterals + other.movedLiterals,
        movedBytes + other.movedBytes);
  }
}
