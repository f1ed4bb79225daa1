package io.github.rodata.emitter.internal.fold;

/** What a {@link Fold} leaves on the stack. */
@SuppressWarnings(
    "ArrayRecordComponent") // Values can be huge; they are neither copied nor compared.
public sealed interface Value {
  /** An interned string. */
  record Text(String text) implements Value {}

  /** A fresh array at each evaluation. */
  record Bytes(byte[] bytes) implements Value {}

  /** A new read-only {@code ByteBuffer} at each evaluation, over bytes that are not copied. */
  record Buffer(byte[] bytes) implements Value {}
}
