package io.github.rodata.emitter.internal.rewrite.edit;

import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.model.classfile.Pool;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes a class again with only the pool entries that it uses. An emptied entry keeps its slot,
 * which for the numbers of an array is most of what they cost.
 */
final class PoolRebuilder {
  /** {@code ldc} reaches the entries below this index, and is a byte shorter than {@code ldc_w}. */
  private static final int SHORT_REACH = 256;

  private PoolRebuilder() {}

  /** Takes a class and the same class parsed. Returns null if the result would not fit. */
  static @Nullable ClassFile rebuild(ClassFile file, ClassNode parsed, int readerFlags) {
    ClassWriter writer = new ClassWriter(new ClassReader(seed(file, parsed)), 0);
    file.reader().accept(writer, readerFlags);
    try {
      return new ClassFile(writer.toByteArray());
    } catch (MethodTooLargeException | ClassTooLargeException e) {
      return null;
    }
  }

  /** Returns the start of a class whose pool keeps within reach what {@code ldc} reached before. */
  private static byte[] seed(ClassFile file, ClassNode parsed) {
    Set<Object> loaded = new HashSet<>();
    for (MethodNode method : parsed.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof LdcInsnNode ldc) {
          loaded.add(ldc.cst);
        }
      }
    }
    Pool pool = file.pool();
    char[] buffer = new char[file.reader().getMaxStringLength()];
    List<Integer> kept = new ArrayList<>();
    for (int index = 1; index < Math.min(SHORT_REACH, pool.count()); index++) {
      int tag = pool.tag(index);
      boolean simple =
          tag == Pool.INTEGER || tag == Pool.FLOAT || tag == Pool.STRING || tag == Pool.CLASS;
      if (simple && loaded.remove(file.reader().readConst(index, buffer))) {
        kept.add(index);
      }
    }
    ByteArrayOutputStream texts = new ByteArrayOutputStream();
    int count = 1 + kept.size();
    ByteBuffer head =
        ByteBuffer.allocate(Pool.START + 5 * kept.size()).put(file.bytes(), 0, Pool.START);
    for (int index : kept) {
      if (pool.tag(index) == Pool.INTEGER || pool.tag(index) == Pool.FLOAT) {
        head.put(file.bytes(), pool.start(index), 5);
      } else {
        head.put((byte) pool.tag(index)).putShort((short) count++);
        int text = pool.first(index);
        texts.write(file.bytes(), pool.start(text), pool.end(text) - pool.start(text));
      }
    }
    // ASM cannot start from an empty pool, and every class with an array needs this name.
    texts.writeBytes(new byte[] {Pool.UTF8, 0, 4, 'C', 'o', 'd', 'e'});
    head.putShort(Pool.START - 2, (short) (count + 1));
    return ByteBuffer.allocate(head.position() + texts.size())
        .put(head.flip())
        .put(texts.toByteArray())
        .array();
  }
}
