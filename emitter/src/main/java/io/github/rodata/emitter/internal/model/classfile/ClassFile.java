package io.github.rodata.emitter.internal.model.classfile;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.model.classfile.KnownAttribute.Owner;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** A class file whose members and attributes end where the file does. Not thread-safe. */
public final class ClassFile {

  public static final String BUNDLE_CONTENTS = "getContents";

  private static final byte[] MAGIC = {(byte) 0xCA, (byte) 0xFE, (byte) 0xBA, (byte) 0xBE};
  private static final int CODE_IN_ASCII = 'C' << 24 | 'o' << 16 | 'd' << 8 | 'e';
  private static final byte[] BUNDLE_CONTENTS_IN_ASCII =
      BUNDLE_CONTENTS.getBytes(StandardCharsets.US_ASCII);
  private static final int PRIVATE_STATIC = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC;
  private static final Code NO_CODE = new Code(0, 0, 0, false);

  /** An attribute, and where its content lies. */
  public record Located(String name, @Nullable KnownAttribute kind, int start, int end) {}

  /**
   * Where the instructions of a method lie in the file.
   *
   * @param method where the method itself starts
   * @param mayRunOnce whether the method is the initializer, private and static, or named like a
   *     bundle's contents
   */
  public record Code(int method, int start, int length, boolean mayRunOnce) {}

  private final byte[] bytes;
  private final Pool pool;
  private @Nullable List<Located> attributes;
  private final List<Code> code = new ArrayList<>();
  private int longestMethod;

  /** Throws some runtime exception if the file is corrupt. */
  public ClassFile(byte[] bytes) {
    this(bytes, new Pool(bytes));
    pool.reader();
  }

  private ClassFile(byte[] bytes, Pool pool) {
    this.bytes = bytes;
    this.pool = pool;
    if (new Walk(false).wholeClass() != bytes.length) {
      throw new IllegalArgumentException("its attributes do not end where the file does");
    }
  }

  /**
   * As the constructor, but ASM sees the class, and may refuse it, only once a text is asked for.
   */
  public static ClassFile skim(byte[] bytes) {
    return new ClassFile(bytes, new Pool(bytes));
  }

  /** Returns whether the bytes start as a class file does, as far as they go. */
  public static boolean isClass(byte[] bytes) {
    int length = Math.min(bytes.length, MAGIC.length);
    return length > 0 && Arrays.equals(bytes, 0, length, MAGIC, 0, length);
  }

  public static boolean isTooNew(byte[] bytes) {
    int version = bytes.length < 8 ? 0 : (bytes[6] & 0xFF) << 8 | (bytes[7] & 0xFF);
    // Whoever uses the library picks the version of ASM, which names each release that it reads.
    return version > Opcodes.V23
        && Stream.of(Opcodes.class.getFields())
            .map(Field::getName)
            .noneMatch(("V" + (version - Opcodes.V23 + 23))::equals);
  }

  /**
   * Runs work that parses a class, or else the fallback. The JVM passes over much that makes ASM
   * throw, such as a damaged annotation, so a failure here does not show that the class is corrupt.
   */
  public static <T> T attempt(Supplier<T> work, Supplier<T> fallback) {
    try {
      return work.get();
    } catch (RodataException e) {
      throw e;
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      return fallback.get();
    }
  }

  public byte[] bytes() {
    return bytes;
  }

  public ClassReader reader() {
    return pool.reader();
  }

  /** Returns the unsigned 16-bit number at an offset. */
  public int u2(int offset) {
    return pool.u2(offset);
  }

  /** Returns the 32-bit number at an offset. */
  public int s4(int offset) {
    return u2(offset) << 16 | u2(offset + 2);
  }

  public Pool pool() {
    return pool;
  }

  public ClassNode parse(int flags) {
    ClassNode node = new ClassNode();
    reader().accept(node, flags);
    return node;
  }

  /**
   * Parses the class into {@code node}, and returns the index of each text that this read. It
   * follows every reference in every attribute that ASM knows.
   */
  public BitSet textsInUse(ClassNode node) {
    BitSet read = new BitSet();
    new ClassReader(bytes) {
      @Override
      public @Nullable String readUTF8(int offset, char[] buffer) {
        if (offset != 0) {
          read.set(readUnsignedShort(offset));
        }
        return super.readUTF8(offset, buffer);
      }
    }.accept(node, 0);
    return read;
  }

  /** Returns the code of each method, in order. One without any has the length 0. */
  public List<Code> code() {
    return code;
  }

  public boolean hasMethodOver(int bytesOfCode) {
    return longestMethod > bytesOfCode;
  }

  /** Returns the most bytes of code that a method has. */
  public int longestMethod() {
    return longestMethod;
  }

  public String nameOf(Code method) {
    return pool.textAt(method.method + 2);
  }

  public String descriptorOf(Code method) {
    return pool.textAt(method.method + 4);
  }

  public boolean hasUnknownAttribute() {
    return attributes().stream().anyMatch(attribute -> attribute.kind == null);
  }

  /** Returns the names of the unknown attributes, or else of those that may hold pool indexes. */
  public List<String> pinningAttributes() {
    KnownAttribute kind = hasUnknownAttribute() ? null : KnownAttribute.POOL_INDEXES;
    return attributes().stream().filter(a -> a.kind == kind).map(Located::name).distinct().toList();
  }

  /** Returns the attributes of the class, of its members and of their code. */
  public List<Located> attributes() {
    if (attributes == null) {
      Walk walk = new Walk(true);
      walk.wholeClass();
      attributes = walk.found;
    }
    return attributes;
  }

  /**
   * Returns the pool entries that an unparsed attribute may refer to: any two bytes of it could be
   * an index. A String or Class entry brings its text with it, and a member reference its class.
   */
  public BitSet pinnedIndexes() {
    BitSet pinned = new BitSet();
    for (Located attribute : attributes()) {
      if (attribute.kind != null && attribute.kind != KnownAttribute.POOL_INDEXES) {
        continue;
      }
      for (int at = attribute.start; at + 2 <= attribute.end; at++) {
        int index = u2(at);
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

  /** Returns the pool entries that a bootstrap method takes, whether anything calls it or not. */
  public BitSet bootstrapArguments() {
    Walk walk = new Walk(true);
    walk.wholeClass();
    return walk.bootstrapArguments;
  }

  /** One pass over the members and attributes (JVMS 4.1). Each step returns the offset after it. */
  private final class Walk {
    private final boolean deep;
    private final List<Located> found = new ArrayList<>();
    private final BitSet bootstrapArguments = new BitSet();

    Walk(boolean deep) {
      this.deep = deep;
    }

    int wholeClass() {
      int fields = pool.end() + 8 + 2 * u2(pool.end() + 6);
      return attributes(members(members(fields, Owner.FIELD), Owner.METHOD), Owner.CLASS);
    }

    private int members(int start, Owner owner) {
      int at = start + 2;
      for (int left = u2(start); left > 0; left--) {
        if (owner == Owner.METHOD && !deep) {
          code.add(NO_CODE);
        }
        at = attributes(at + (owner == Owner.RECORD_COMPONENT ? 4 : 6), owner);
      }
      return at;
    }

    private int attributes(int start, Owner owner) {
      int at = start + 2;
      for (int left = u2(start); left > 0; left--) {
        int content = at + 6;
        int length = s4(at + 2);
        if (length < 0 || length > bytes.length - content) {
          throw new IllegalArgumentException("an attribute is longer than the file");
        }
        if (deep) {
          enter(pool.textAt(at), content, content + length, owner);
        } else if (owner == Owner.METHOD && isCode(u2(at))) {
          longestMethod = Math.max(longestMethod, s4(content + 4));
          code.set(
              code.size() - 1,
              new Code(start - 6, content + 8, s4(content + 4), mayRunOnce(start - 6)));
        }
        at = content + length;
      }
      return at;
    }

    private boolean mayRunOnce(int method) {
      int access = u2(method);
      int utf8 = u2(method + 2);
      int name = pool.start(utf8) + 3;
      boolean initializer = bytes[name] == '<' && bytes[name + 1] == 'c';
      boolean contents = pool.holds(utf8, BUNDLE_CONTENTS_IN_ASCII);
      return initializer || contents || (access & PRIVATE_STATIC) == PRIVATE_STATIC;
    }

    /** Compares bytes, since every class takes this path. */
    private boolean isCode(int utf8) {
      return pool.length(utf8) == 4 && s4(pool.start(utf8) + 3) == CODE_IN_ASCII;
    }

    private void enter(String name, int start, int end, Owner owner) {
      KnownAttribute kind = KnownAttribute.of(name, owner);
      found.add(new Located(name, kind, start, end));
      if (kind != KnownAttribute.PARSED) {
        return;
      }
      if (name.equals("Code")) {
        int handlers = start + 8 + s4(start + 4);
        attributes(handlers + 2 + 8 * u2(handlers), Owner.CODE);
      } else if (name.equals("Record")) {
        members(start, Owner.RECORD_COMPONENT);
      } else if (name.equals("BootstrapMethods")) {
        bootstrapMethods(start);
      }
    }

    private void bootstrapMethods(int start) {
      int at = start + 2;
      for (int left = u2(start); left > 0; left--) {
        int end = at + 4 + 2 * u2(at + 2);
        for (at += 4; at < end; at += 2) {
          bootstrapArguments.set(u2(at));
        }
      }
    }
  }
}
