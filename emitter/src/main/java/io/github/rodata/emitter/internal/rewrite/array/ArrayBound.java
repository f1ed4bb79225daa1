package io.github.rodata.emitter.internal.rewrite.array;

import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.model.classfile.Pool;
import java.util.Arrays;
import org.objectweb.asm.Opcodes;

/**
 * A bound on the constant arrays of a class, from one pass over the bytes of its code. It lets a
 * run pass over nearly every class unparsed.
 *
 * @param stores at least the number of constants in the arrays that could move
 * @param bytes at least the size of the data of any one of those
 */
public record ArrayBound(int stores, long bytes) {
  public static final ArrayBound NONE = new ArrayBound(0, 0);

  /** Compiled stores beat a copy for fewer than this many in each array (rule R13). */
  public static final int HOT_STORES = 128;

  private static final int SHORTEST_STORE = 4;
  private static final int LDC_W = 19;
  private static final int LDC2_W = 20;
  private static final int WIDE = 196;

  /** The length of each instruction by its opcode, and 0 where that varies (JVMS 6.5). */
  private static final byte[] LENGTHS = lengths();

  private static byte[] lengths() {
    byte[] lengths = new byte[256];
    Arrays.fill(lengths, (byte) 1);
    // Each is a length, and then the first and the last opcode that have it.
    int[][] ranges = {
      {2, 16, 16},
      {3, 17, 17},
      {2, 18, 18},
      {3, 19, 20},
      {2, 21, 25},
      {2, 54, 58},
      {3, 132, 132},
      {3, 153, 168},
      {2, 169, 169},
      {0, 170, 171},
      {3, 178, 184},
      {5, 185, 186},
      {3, 187, 187},
      {2, 188, 188},
      {3, 189, 189},
      {3, 192, 193},
      {0, 196, 196},
      {4, 197, 197},
      {3, 198, 199},
      {5, 200, 201}
    };
    for (int[] range : ranges) {
      Arrays.fill(lengths, range[1], range[2] + 1, (byte) range[0]);
    }
    return lengths;
  }

  public static ArrayBound of(ClassFile file) {
    int stores = 0;
    long bytes = 0;
    for (ClassFile.Code code : file.code()) {
      if (code.mayRunOnce() || code.length() >= HOT_STORES * SHORTEST_STORE) {
        ArrayBound method = of(file, code);
        stores += code.mayRunOnce() || method.stores >= HOT_STORES ? method.stores : 0;
        bytes = Math.max(bytes, method.bytes);
      }
    }
    return new ArrayBound(stores, bytes);
  }

  /** Returns the bound of one method, whether it runs once or often. */
  public static ArrayBound of(ClassFile file, ClassFile.Code code) {
    byte[] raw = file.bytes();
    int stores = 0;
    long bytes = 0;
    int push = -1;
    for (int at = code.start(), end = at + code.length(); at < end; ) {
      int opcode = raw[at] & 0xFF;
      if (push >= 0) {
        if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
          stores++;
          bytes += opcode == Opcodes.AASTORE ? stringBytes(file, push) : 0;
        } else if (opcode == Opcodes.NEWARRAY) {
          // The low two bits of its operand are the logarithm of the width.
          bytes += (long) pushedLength(file, push) << (raw[at + 1] & 3);
        }
      }
      if (opcode != Opcodes.NOP && opcode != Opcodes.CHECKCAST) {
        push = opcode <= LDC2_W ? at : -1;
      }
      int length = LENGTHS[opcode];
      at += length > 0 ? length : varyingLength(file, at, code.start());
    }
    return stores == 0 ? NONE : new ArrayBound(stores, bytes);
  }

  private static int varyingLength(ClassFile file, int at, int codeStart) {
    int opcode = u1(file, at);
    if (opcode == WIDE) {
      return u1(file, at + 1) == Opcodes.IINC ? 6 : 4;
    }
    int padded = 4 - ((at - codeStart) & 3);
    int first = file.s4(at + padded + 4);
    long table =
        opcode == Opcodes.TABLESWITCH
            ? 12 + 4 * (file.s4(at + padded + 8) - (long) first + 1)
            : 8 + 8L * first;
    if (table < 8 || table > 0xFFFF) {
      throw new IllegalArgumentException("a switch is longer than its method");
    }
    return padded + (int) table;
  }

  private static int pushedLength(ClassFile file, int at) {
    int index = poolIndex(file, at);
    int opcode = u1(file, at);
    if (index > 0) {
      return Math.max(0, file.s4(file.pool().start(index) + 1));
    }
    return opcode == Opcodes.SIPUSH
        ? file.u2(at + 1)
        : opcode == Opcodes.BIPUSH ? u1(file, at + 1) : 5;
  }

  private static int stringBytes(ClassFile file, int at) {
    Pool pool = file.pool();
    int index = poolIndex(file, at);
    return pool.tag(index) == Pool.STRING ? pool.length(pool.first(index)) : 0;
  }

  private static int u1(ClassFile file, int at) {
    return file.bytes()[at] & 0xFF;
  }

  private static int poolIndex(ClassFile file, int at) {
    int opcode = u1(file, at);
    return opcode == Opcodes.LDC ? u1(file, at + 1) : opcode == LDC_W ? file.u2(at + 1) : 0;
  }
}
