package io.github.rodata.emitter.internal.model.classfile;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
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

  /** The bytes after each tag, not counting those of a text. Tags that do not exist have none. */
  private static final byte[] SIZES = {
    0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2
  };

  private final byte[] bytes;

  /** The offset of each entry's tag, or 0 for an unused slot. */
  private final int[] starts;

  // The entries of each tag form a chain. A loop over one has no branch that is hard to predict.
  private final int[] lastOfTag = new int[SIZES.length];
  private final char[] previousOfTag;

  private final int end;
  private int longestText;
  private @Nullable ClassReader reader;
  private char[] buffer = {};

  /** Takes a class file, and throws some runtime exception if its pool is corrupt. */
  Pool(byte[] bytes) {
    this.bytes = bytes;
    int count = u2(START - 2);
    starts = new int[count];
    previousOfTag = new char[count];
    int at = START;
    for (int index = 1; index < count; index++) {
      int tag = bytes[at];
      if (SIZES[tag] == 0) {
        throw new IllegalArgumentException("a pool entry has the tag " + tag);
      }
      starts[index] = at;
      previousOfTag[index] = (char) lastOfTag[tag];
      lastOfTag[tag] = index;
      int text = tag == UTF8 ? u2(at + 1) : 0;
      longestText = Math.max(longestText, text);
      at += 1 + SIZES[tag] + text;
      index += SIZES[tag] / Long.BYTES;
    }
    end = at;
  }

  /** Returns ASM's view of the class, which most classes never need. */
  ClassReader reader() {
    if (reader == null) {
      reader = new ClassReader(bytes);
    }
    return reader;
  }

  int u2(int offset) {
    return (bytes[offset] & 0xFF) << 8 | (bytes[offset + 1] & 0xFF);
  }

  /** Returns one more than the highest index. */
  public int count() {
    return starts.length;
  }

  /**
   * Returns an entry's tag, or 0 for the unused slots before the pool and after a long or double.
   */
  public int tag(int index) {
    return starts[index] == 0 ? 0 : bytes[starts[index]];
  }

  /** Returns the last entry that has a tag, or 0. */
  public int last(int tag) {
    return lastOfTag[tag];
  }

  /** Returns the nearest entry before this one that has the same tag, or 0. */
  public int previous(int index) {
    return previousOfTag[index];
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
    return starts[index];
  }

  /** Returns the offset after an entry. */
  public int end(int index) {
    for (int next = index + 1; next < count(); next++) {
      if (tag(next) != 0) {
        return start(next);
      }
    }
    return end;
  }

  /** Returns the offset after the pool. */
  int end() {
    return end;
  }

  /** Returns the first index that an entry holds. */
  public int first(int index) {
    return u2(starts[index] + (tag(index) == METHOD_HANDLE ? 2 : 1));
  }

  /** Returns the second index of a member reference or a NameAndType. */
  public int second(int index) {
    return u2(starts[index] + 3);
  }

  /** Returns the length in bytes of a Utf8 entry. */
  public int length(int utf8) {
    return u2(starts[utf8] + 1);
  }

  /** Returns whether a Utf8 entry has these bytes. */
  public boolean holds(int utf8, byte[] text) {
    int start = starts[utf8] + 3;
    return length(utf8) == text.length
        && Arrays.equals(bytes, start, start + text.length, text, 0, text.length);
  }

  /** Returns the length in bytes of the longest Utf8 entry. */
  public int longestText() {
    return longestText;
  }

  /** Returns the text that a String or Class entry points to, or the name of a NameAndType. */
  public String text(int index) {
    return textAt(starts[index] + 1);
  }

  /** Returns the text of the Utf8 entry whose index is at an offset of the class file. */
  String textAt(int offset) {
    if (buffer.length == 0) {
      buffer = new char[reader().getMaxStringLength()];
    }
    return Objects.requireNonNull(reader().readUTF8(offset, buffer), "a name has the index 0");
  }
}
