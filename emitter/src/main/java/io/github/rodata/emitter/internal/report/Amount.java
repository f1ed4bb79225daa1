package io.github.rodata.emitter.internal.report;

import io.github.rodata.emitter.internal.plan.Finding;

/** A number of literals and their bytes in the constant pool, with the part of each that moves. */
record Amount(int literals, long bytes, int movedLiterals, long movedBytes) {
  static final Amount NONE = new Amount(0, 0, 0, 0);

  static Amount of(Finding finding) {
    int bytes = finding.poolBytes();
    return finding.stays() == null ? new Amount(1, bytes, 1, bytes) : new Amount(1, bytes, 0, 0);
  }

  Amount plus(Amount other) {
    return new Amount(
        literals + other.literals,
        bytes + other.bytes,
        movedLiterals + other.movedLiterals,
        movedBytes + other.movedBytes);
  }
}
