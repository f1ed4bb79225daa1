package io.github.rodata.emitter.internal.model.classfile;

import java.util.Objects;
import org.objectweb.asm.ClassReader;

/** The constant pool of a class file, by index (JVMS 4.4). Not thread-safe. */
public final class Pool {
  public static final int UTF8 = 1;
  public static final int INTEGER = 3;
  public static final int FLOAT = 4;
  public static final int LONG = 5;
  public static final int DOUBLE = 6;
  public static final int CLASS = 7;
  public static final int STRING = 8;
  public static final int FIELDREF = 9;
  public static final int METHODREF = 10;
  public static final int INTERFACE_METHODREF = 11;
  public static final int NAME_AND_TYPE = 12;
  public static final int METHOD_HANDLE = 15;
  public static final int METHOD_TYPE = 16;
  public static final int MODULE = 19;
  public static final int PACKAGE = 20;

  /** The offset of the first entry, after the magic number, the version and the count. */
  public static final int START = 10;

  private final ClassReader reader;
  private char[] buffer = {};

  public Pool(ClassReader reader) {
    this.reader = reader;
  }

  /** Returns one more than the highest index. */
  public int count() {
    return reader.getItemCount();
  }

  /**
   * Returns an entry's tag, or 0 for the unused slots before the pool and after a long or double.
   */
  public int tag(int index) {
    int offset = reader.getItem(index);
    return offset == 0 ? 0 : reader.readByte(offset - 1);
  }

  public boolean isNumber(int index) {
    return tag(index) >= INTEGER && tag(index) <= DOUBLE;
  }

  public boolean isMemberRef(int index) {
    int tag = tag(index);
    return tag == FIELDREF || tag == METHODREF || tag == INTERFACE_METHODREF;
  }

  /** Returns the offset of an entry's tag. */
  public int start(int index) {
    return reader.getItem(index) - 1;
  }

  /** Returns the offset after an entry. */
  public int end(int index) {
    for (int next = index + 1; next < count(); next++) {
      if (tag(next) != 0) {
        return start(next);
      }
    }
    return reader.header;
  }

  /** Returns the first index that an entry holds, or the length in bytes of a Utf8 entry. */
  public int first(int index) {
    return reader.readUnsignedShort(reader.getItem(index) + (tag(index) == METHOD_HANDLE ? 1 : 0));
  }

  /** Returns the second index of a member reference or a NameAndType. */
  public int second(int index) {
    return reader.readUnsignedShort(reader.getItem(index) + 2);
  }

  /** Returns the text that a String or Class entry points to, or the name of a NameAndType. */
  public String text(int index) {
    return textAt(reader.getItem(index));
  }

  /** Returns the text of the Utf8 entry whose index is at an offset of the class file. */
  String textAt(int offset) {
    if (buffer.length == 0) {
      buffer = new char[reader.getMaxStringLength()];
    }
    return Objects.requireNonNull(reader.readUTF8(offset, buffer), "a name has the index 0");
  }
}
