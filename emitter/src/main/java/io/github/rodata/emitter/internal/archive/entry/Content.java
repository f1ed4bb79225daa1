package io.github.rodata.emitter.internal.archive.entry;

import java.io.IOException;
import java.nio.channels.WritableByteChannel;

/** Bytes that are written once, from first to last. */
@FunctionalInterface
public interface Content {
  void writeTo(WritableByteChannel out) throws IOException;
}
