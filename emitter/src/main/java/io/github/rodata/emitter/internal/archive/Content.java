package io.github.rodata.emitter.internal.archive;

import java.io.IOException;
import java.nio.channels.WritableByteChannel;

/** Bytes that are written once, from first to last. */
@FunctionalInterface
interface Content {
  void writeTo(WritableByteChannel out) throws IOException;
}
