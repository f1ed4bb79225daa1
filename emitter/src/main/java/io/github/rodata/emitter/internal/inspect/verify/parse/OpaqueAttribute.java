package io.github.rodata.emitter.internal.inspect.verify.parse;

/** An attribute that is unknown, or does not follow its grammar. */
@SuppressWarnings("ArrayRecordComponent") // These are never compared.
public record OpaqueAttribute(String name, byte[] content) {}
