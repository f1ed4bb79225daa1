package io.github.rodata.agent.internal;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassWriter;

/** An attribute as its host wrote it. */
final class RawAttribute extends Attribute {
  private final byte[] content;

  RawAttribute(String type, byte[] content) {
    super(type);
    this.content = content;
  }

  @Override
  protected ByteVector write(
      ClassWriter writer, byte @Nullable [] code, int length, int stack, int locals) {
    return new ByteVector().putByteArray(content, 0, content.length);
  }
}
