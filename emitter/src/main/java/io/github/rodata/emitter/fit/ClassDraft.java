package io.github.rodata.emitter.fit;

import io.github.rodata.splitter.JvmLimits;
import io.github.rodata.splitter.Surroundings;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A class as its author has it, for one attempt to make it fit. The attempt spoils it.
 *
 * @param open those of its methods that may change
 * @param rough whether those are all oversized, and have frames that only the splitter can read
 * @param original visits the class, in which the open methods need no code
 * @param writers makes writers that behave as the one that the class is meant for
 * @param poolReserve how many entries that one may need beyond theirs
 */
public record ClassDraft(
    ClassNode type,
    List<MethodNode> open,
    boolean rough,
    Consumer<ClassVisitor> original,
    Supplier<ClassWriter> writers,
    int poolReserve,
    Surroundings surroundings) {

  /** Whose strings and numbers go to tables, to make room in the pool. */
  public enum Relief {
    NONE,
    OVERSIZED_METHODS,
    ALL_METHODS
  }

  /** A front end. */
  public interface Source {
    /** Returns a new draft, or null if the pool is sure to overflow. */
    @Nullable ClassDraft draft(int methodLimit, Relief relief);
  }

  /** Writes the class through a filter. ASM throws if it does not fit. */
  byte[] write(UnaryOperator<ClassVisitor> filter) {
    ClassWriter writer = writers.get();
    original.accept(filter.apply(writer));
    byte[] file = writer.toByteArray();
    int count = ByteBuffer.wrap(file).getChar(8) + poolReserve;
    if (count > JvmLimits.POOL_COUNT) {
      throw new ClassTooLargeException(type.name, count);
    }
    return file;
  }
}
