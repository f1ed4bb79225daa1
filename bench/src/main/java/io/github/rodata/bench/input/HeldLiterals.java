package io.github.rodata.bench.input;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;

/** Counts what large literals hold, from the class files and without asking rodata. */
public final class HeldLiterals {
  /** Literals of more characters than this count. */
  private static final int THRESHOLD = 2048;

  private static final int CONSTANT_STRING = 8;

  private HeldLiterals() {}

  /** Returns the bytes of the symbol and the heap copy of each distinct large literal. */
  public static long bytes(Collection<byte[]> classFiles) {
    Set<String> texts = new HashSet<>();
    for (byte[] classFile : classFiles) {
      ClassReader pool = new ClassReader(classFile);
      char[] buffer = new char[pool.getMaxStringLength()];
      for (int index = 1; index < pool.getItemCount(); index++) {
        int offset = pool.getItem(index);
        if (offset != 0 && pool.readByte(offset - 1) == CONSTANT_STRING) {
          texts.add(pool.readUTF8(offset, buffer));
        }
      }
    }
    return texts.stream()
        .filter(text -> text.length() > THRESHOLD)
        .mapToLong(HeldLiterals::held)
        .sum();
  }

  private static long held(String text) {
    long symbol = text.chars().map(c -> c >= 1 && c < 0x80 ? 1 : c < 0x800 ? 2 : 3).sum();
    return symbol + text.length() * (text.chars().allMatch(c -> c < 0x100) ? 1L : 2L);
  }
}
