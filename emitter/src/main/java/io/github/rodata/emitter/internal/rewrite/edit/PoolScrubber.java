package io.github.rodata.emitter.internal.rewrite.edit;

import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.model.classfile.Pool;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;

/**
 * Empties the pool entries that an edit left unused. Each becomes an empty Utf8 entry, so no index
 * changes.
 */
final class PoolScrubber {
  private static final byte[] EMPTY_UTF8 = {Pool.UTF8, 0, 0};

  private final byte[] bytes;
  private final ClassNode parsed = new ClassNode();
  private final BitSet read;
  private final ClassFile file;
  private final Pool pool;

  PoolScrubber(byte[] bytes) {
    this.bytes = bytes;

    this.file = new ClassFile(bytes);
    this.pool = file.pool();
    this.read = file.textsInUse(parsed);
  }

  ClassFile file() {
    return file;
  }

  ClassNode parsed() {
    return parsed;
  }

  /**
   * Returns the class without what it no longer uses, of these texts, of these classes, and of
   * generated classes.
   *
   * @param numbers the same class with only the numbers that it uses, or null to keep all
   * @param pinned the indexes that must keep their entries
   */
  byte[] scrub(Set<String> texts, Set<String> classes, @Nullable ClassFile numbers, BitSet pinned) {
    BitSet dead = deadClasses(classes, pinned);
    BitSet unused = numbers == null ? new BitSet() : numbersNotIn(numbers);
    BitSet names = new BitSet();
    for (int index = 1; index < pool.count(); index++) {
      switch (pool.tag(index)) {
        case Pool.STRING -> {
          if (!read.get(pool.first(index)) && texts.contains(pool.text(index))) {
            unused.set(pool.first(index));
          }
        }
        // The JVM checks the names in entries that nothing uses, too (JVMS 4.8).
        case Pool.CLASS -> (dead.get(index) ? unused : names).set(pool.first(index));
        case Pool.METHOD_TYPE, Pool.MODULE, Pool.PACKAGE -> names.set(pool.first(index));
        case Pool.NAME_AND_TYPE -> {
          names.set(pool.first(index));
          names.set(pool.second(index));
        }
        default -> {}
      }
    }
    unused.andNot(names);
    unused.andNot(pinned);
    dead.or(unused);
    return without(dead);
  }

  private BitSet numbersNotIn(ClassFile other) {
    Set<ByteBuffer> used = new HashSet<>();
    for (int index = 1; index < other.pool().count(); index++) {
      if (other.pool().isNumber(index)) {
        used.add(entry(other, index));
      }
    }
    BitSet unused = new BitSet();
    for (int index = 1; index < pool.count(); index++) {
      unused.set(index, pool.isNumber(index) && !used.contains(entry(file, index)));
    }
    // The JVM checks the arguments of a bootstrap method that nothing calls, too.
    unused.andNot(file.bootstrapArguments());
    return unused;
  }

  private static ByteBuffer entry(ClassFile file, int index) {
    int start = file.pool().start(index);
    return ByteBuffer.wrap(file.bytes(), start, file.pool().end(index) - start);
  }

  /** Returns the Class entries that can go, with the references to their members. */
  private BitSet deadClasses(Set<String> classes, BitSet pinned) {
    BitSet dead = new BitSet();
    for (int index = 1; index < pool.count(); index++) {
      if (pool.tag(index) == Pool.CLASS && !read.get(pool.first(index)) && !pinned.get(index)) {
        String name = pool.text(index);
        dead.set(index, classes.contains(name) || GeneratedNames.isGeneratedClass(name));
      }
    }
    // An unused entry of BootstrapMethods may still point to a method handle.
    for (int index = 1; index < pool.count(); index++) {
      if (pool.tag(index) == Pool.METHOD_HANDLE) {
        dead.clear(pool.first(pool.first(index)));
      }
    }
    BitSet members = new BitSet();
    for (int index = 1; index < pool.count(); index++) {
      members.set(index, pool.isMemberRef(index) && dead.get(pool.first(index)));
    }
    dead.or(members);
    return dead;
  }

  private byte[] without(BitSet dead) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length);
    int copied = 0;
    for (int index = dead.nextSetBit(0); index >= 0; index = dead.nextSetBit(index + 1)) {
      out.write(bytes, copied, pool.start(index) - copied);
      out.writeBytes(EMPTY_UTF8);
      if (pool.tag(index) == Pool.LONG || pool.tag(index) == Pool.DOUBLE) {
        out.writeBytes(EMPTY_UTF8);
      }
      copied = pool.end(index);
    }
    out.write(bytes, copied, bytes.length - copied);
    return out.toByteArray();
  }
}
