package io.github.rodata.emitter.internal.rewrite.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.model.classfile.Pool;
import io.github.rodata.emitter.internal.rewrite.fold.FoldFinder;
import io.github.rodata.emitter.internal.rewrite.literal.Mark;
import java.util.Set;

/**
 * What a class's pool alone says about it. Nearly all classes are passed over on this, unparsed.
 *
 * @param longestString the length in characters of its longest string constant
 * @param longestUtf8 the length in bytes of its longest text of any kind, such as an annotation's
 * @param longStringBytes the bytes of the string constants that the automatic threshold considers
 * @param asksForRewrite whether it may call a literal format, or carry {@code @MoveLiterals}
 * @param callsLiterals whether it names the class {@code Literals}, and is not that class
 * @param usesHolders whether it names a generated class
 * @param namesTransformer whether it names the interface that transforms classes as they load
 */
public record PoolSummary(
    int longestString,
    int longestUtf8,
    int longStringBytes,
    boolean asksForRewrite,
    boolean callsLiterals,
    boolean usesHolders,
    boolean namesTransformer) {

  /** Reads pools as bytes, and decodes only the rare text that may matter. Thread-safe. */
  public static final class Reader {
    private static final byte[] MOVE = Mark.MOVE_DESCRIPTOR.getBytes(UTF_8);
    private static final byte[] LITERALS = FoldFinder.LITERALS.getBytes(UTF_8);

    private static final byte[] TRANSFORMER =
        "java/lang/instrument/ClassFileTransformer".getBytes(UTF_8);

    private final byte[][] formatOwners;
    private final int longString;

    /** Takes the length in bytes above which a string counts for {@link #longStringBytes}. */
    public Reader(Set<String> formatOwners, int longString) {
      this.formatOwners = formatOwners.stream().map(s -> s.getBytes(UTF_8)).toArray(byte[][]::new);
      this.longString = longString;
    }

    public PoolSummary read(ClassFile file) {
      byte[] bytes = file.bytes();
      Pool pool = file.pool();
      int longestString = 0;
      int longStringBytes = 0;
      for (int index = pool.last(Pool.STRING); index != 0; index = pool.previous(index)) {
        int utf8 = textOf(pool, index);
        int length = pool.length(utf8);
        longStringBytes += length > longString ? length : 0;
        if (length > longestString) {
          longestString = Math.max(longestString, characters(bytes, pool.start(utf8) + 3, length));
        }
      }
      boolean asks = mayMarkToMove(pool);
      boolean literals = false;
      boolean holders = false;
      boolean transformer = false;
      for (int index = pool.last(Pool.CLASS); index != 0; index = pool.previous(index)) {
        int utf8 = textOf(pool, index);
        literals |= pool.holds(utf8, LITERALS);
        transformer |= pool.holds(utf8, TRANSFORMER);
        holders |=
            GeneratedNames.mayBeGenerated(bytes, pool.start(utf8) + 3, pool.length(utf8))
                && GeneratedNames.isGeneratedClass(pool.text(index));
        for (byte[] owner : formatOwners) {
          asks |= pool.holds(utf8, owner);
        }
      }
      boolean calls = literals && !file.reader().getClassName().equals(FoldFinder.LITERALS);
      return new PoolSummary(
          longestString, pool.longestText(), longStringBytes, asks, calls, holders, transformer);
    }

    static boolean mayMarkToMove(Pool pool) {
      for (int utf8 = pool.last(Pool.UTF8); utf8 != 0; utf8 = pool.previous(utf8)) {
        if (pool.holds(utf8, MOVE)) {
          return true;
        }
      }
      return false;
    }

    private static int textOf(Pool pool, int index) {
      int utf8 = pool.first(index);
      if (pool.tag(utf8) != Pool.UTF8) {
        throw new IllegalArgumentException("a string or class has no text");
      }
      return utf8;
    }

    private static int characters(byte[] bytes, int start, int length) {
      int characters = 0;
      for (int at = start; at < start + length; at++) {
        characters += (bytes[at] & 0xC0) == 0x80 ? 0 : 1;
      }
      return characters;
    }
  }
}
