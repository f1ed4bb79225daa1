package io.github.rodata.emitter.internal.scan;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.archive.Failures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** A class file whose members and attributes end where the file does. Not thread-safe. */
public final class ClassFile {
  /** The newest major version that ASM reads. */
  public static final int NEWEST_VERSION = Opcodes.V28;

  private static final byte[] MAGIC = {(byte) 0xCA, (byte) 0xFE, (byte) 0xBA, (byte) 0xBE};

  /** The attributes that ASM parses, so that it sees each pool index in them. */
  private static final Set<String> KNOWN =
      Set.of(
          ("AnnotationDefault BootstrapMethods Code ConstantValue Deprecated EnclosingMethod"
                  + " Exceptions InnerClasses LineNumberTable LocalVariableTable"
                  + " LocalVariableTypeTable MethodParameters Module ModuleMainClass ModulePackages"
                  + " NestHost NestMembers PermittedSubclasses Record RuntimeInvisibleAnnotations"
                  + " RuntimeInvisibleParameterAnnotations RuntimeInvisibleTypeAnnotations"
                  + " RuntimeVisibleAnnotations RuntimeVisibleParameterAnnotations"
                  + " RuntimeVisibleTypeAnnotations Signature SourceDebugExtension SourceFile"
                  + " StackMap StackMapTable Synthetic")
              .split(" "));

  /** An attribute that ASM copies without reading it. */
  public record UnknownAttribute(String name, boolean inCode, int start, int end) {}

  private final byte[] bytes;
  private final ClassReader reader;
  private final Pool pool;

  /** Throws some runtime exception if the file is corrupt: see {@link #reading}. */
  public ClassFile(byte[] bytes) {
    this.bytes = bytes;
    this.reader = new ClassReader(bytes);
    this.pool = new Pool(reader);
    if (new Walk(false).wholeClass() != bytes.length) {
      throw new IllegalArgumentException("its attributes do not end where the file does");
    }
  }

  /** Returns whether the bytes start as a class file does, as far as they go. */
  public static boolean isClass(byte[] bytes) {
    int length = Math.min(bytes.length, MAGIC.length);
    return length > 0 && Arrays.equals(bytes, 0, length, MAGIC, 0, length);
  }

  public static boolean isTooNew(byte[] bytes) {
    return bytes.length >= 8 && ((bytes[6] & 0xFF) << 8 | (bytes[7] & 0xFF)) > NEWEST_VERSION;
  }

  /**
   * Runs work that parses a class, and turns whatever ASM throws at a corrupt one into a refusal.
   */
  public static <T> T reading(String location, Supplier<T> work) {
    try {
      return work.get();
    } catch (RodataException e) {
      throw e;
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      throw corrupt(location, e);
    }
  }

  public static RodataException corrupt(String location, Throwable cause) {
    String fix = "Build it again, or leave it as it is with --exclude.";
    return Failures.refused(location, "the class file is truncated or corrupt. " + fix, cause);
  }

  public byte[] bytes() {
    return bytes;
  }

  public ClassReader reader() {
    return reader;
  }

  public Pool pool() {
    return pool;
  }

  public ClassNode parse(int flags) {
    ClassNode node = new ClassNode();
    reader.accept(node, flags);
    return node;
  }

  public List<UnknownAttribute> unknownAttributes() {
    Walk walk = new Walk(true);
    walk.wholeClass();
    return walk.unknown;
  }

  /**
   * Returns the pool entries that an unknown attribute may refer to: any two bytes of it could be
   * an index. A String or Class entry brings its text with it, and a member reference its class.
   */
  public BitSet pinnedIndexes() {
    BitSet pinned = new BitSet();
    for (UnknownAttribute attribute : unknownAttributes()) {
      for (int at = attribute.start; at + 2 <= attribute.end; at++) {
        int index = reader.readUnsignedShort(at);
        if (index < pool.count() && pool.isMemberRef(index)) {
          pinned.set(index);
          index = pool.first(index);
        }
        if (index < pool.count()) {
          pinned.set(index);
          if (pool.tag(index) == Pool.STRING || pool.tag(index) == Pool.CLASS) {
            pinned.set(pool.first(index));
          }
        }
      }
    }
    return pinned;
  }

  /** One pass over the members and attributes (JVMS 4.1). Each step returns the offset after it. */
  private final class Walk {
    private final boolean deep;
    private final List<UnknownAttribute> unknown = new ArrayList<>();

    Walk(boolean deep) {
      this.deep = deep;
    }

    int wholeClass() {
      int fields = reader.header + 8 + 2 * reader.readUnsignedShort(reader.header + 6);
      return attributes(members(members(fields, 6), 6), false);
    }

    private int members(int start, int headerSize) {
      int at = start + 2;
      for (int left = reader.readUnsignedShort(start); left > 0; left--) {
        at = attributes(at + headerSize, false);
      }
      return at;
    }

    private int attributes(int start, boolean inCode) {
      int at = start + 2;
      for (int left = reader.readUnsignedShort(start); left > 0; left--) {
        int content = at + 6;
        int length = reader.readInt(at + 2);
        if (length < 0 || length > bytes.length - content) {
          throw new IllegalArgumentException("an attribute is longer than the file");
        }
        if (deep) {
          enter(pool.textAt(at), content, content + length, inCode);
        }
        at = content + length;
      }
      return at;
    }

    private void enter(String name, int start, int end, boolean inCode) {
      if (!KNOWN.contains(name)) {
        unknown.add(new UnknownAttribute(name, inCode, start, end));
      } else if (name.equals("Code") && !inCode) {
        int handlers = start + 8 + reader.readInt(start + 4);
        attributes(handlers + 2 + 8 * reader.readUnsignedShort(handlers), true);
      } else if (name.equals("Record") && !inCode) {
        members(start, 4);
      }
    }
  }
}
