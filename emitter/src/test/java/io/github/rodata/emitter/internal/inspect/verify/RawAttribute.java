package io.github.rodata.emitter.internal.inspect.verify;

import java.util.Arrays;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassWriter;

/** An attribute of any name and bytes. */
final class RawAttribute extends Attribute {
  private final boolean inCode;
  private final int[] bytes;

  RawAttribute(String name, boolean inCode, int... bytes) {
    super(name);
    this.inCode = inCode;
    this.bytes = bytes;
  }

  @Override
  public boolean isCodeAttribute() {
    return inCode;
  }

  @Override
  protected ByteVector write(
      ClassWriter writer, byte[] code, int codeLength, int maxStack, int maxLocals) {
    ByteVector content = new ByteVector();
    Arrays.stream(bytes).forEach(content::putByte);
    return content;
  }
}
