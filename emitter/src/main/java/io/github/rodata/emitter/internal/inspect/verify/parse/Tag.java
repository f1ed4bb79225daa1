package io.github.rodata.emitter.internal.inspect.verify.parse;

import org.objectweb.asm.Opcodes;

/** The kinds of pool entry (JVMS 4.4). */
public enum Tag {
  UTF8(1, 0, 0),
  INTEGER(3, 4, 0),
  FLOAT(4, 4, 0),
  LONG(5, 8, 0),
  DOUBLE(6, 8, 0),
  CLASS(7, 2, 0),
  STRING(8, 2, 0),
  FIELD(9, 4, 0),
  METHOD(10, 4, 0),
  INTERFACE_METHOD(11, 4, 0),
  NAME_AND_TYPE(12, 4, 0),
  METHOD_HANDLE(15, 3, Opcodes.V1_7),
  METHOD_TYPE(16, 2, Opcodes.V1_7),
  DYNAMIC(17, 4, Opcodes.V11),
  INVOKE_DYNAMIC(18, 4, Opcodes.V1_7),
  MODULE(19, 2, Opcodes.V9),
  PACKAGE(20, 2, Opcodes.V9);

  private static final Tag[] ALL = values();

  private final int code;
  private final int firstVersion;

  /** The bytes after the tag. A text states its own length. */
  final int size;

  Tag(int code, int size, int firstVersion) {
    this.code = code;
    this.size = size;
    this.firstVersion = firstVersion;
  }

  static Tag of(int code, int version) {
    for (Tag tag : ALL) {
      if (tag.code == code && version >= tag.firstVersion) {
        return tag;
      }
    }
    throw new MalformedClassException(
        "a class file of version " + version + " cannot have a pool entry with the tag " + code);
  }

  boolean isLoadable() {
    return switch (this) {
      case INTEGER, FLOAT, LONG, DOUBLE, CLASS, STRING, METHOD_HANDLE, METHOD_TYPE, DYNAMIC -> true;
      default -> false;
    };
  }
}
