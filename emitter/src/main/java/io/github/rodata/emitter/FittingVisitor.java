package io.github.rodata.emitter;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.internal.model.Refusals;
import io.github.rodata.splitter.JvmLimits;
import io.github.rodata.splitter.Surroundings;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/**
 * Makes a generated class fit the limits of a class file. Put it before the {@code ClassWriter}.
 *
 * <pre>{@code
 * ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
 * ClassVisitor out = new FittingVisitor(writer, (name, file) -> define(name, file));
 * // visit the class, with methods and constants of any size
 * out.visitEnd();
 * define(className, writer.toByteArray());
 * }</pre>
 *
 * <p>A class that fits passes through unchanged. In any other it lifts long strings, constant
 * arrays and surplus numbers into holders, and splits long methods. It holds the class until {@link
 * #visitEnd}, and serves one class on one thread. It loads no class and keeps nothing afterwards.
 */
public final class FittingVisitor extends ClassVisitor {
  private final ClassNode buffer;
  private final ClassVisitor next;
  private final BiConsumer<String, byte[]> sink;
  private Surroundings surroundings = Surroundings.UNKNOWN;
  private int methodLimit = JvmLimits.CODE_BYTES;
  private Function<String, List<byte[]>> classFiles = FittingVisitor::ofContextLoader;

  /**
   * Creates a visitor for one class.
   *
   * @param next gets the class
   * @param sink gets each class that it needs beside it, by internal name, before {@code next} gets
   *     anything. They must be defined in its package and loader, in any order.
   */
  public FittingVisitor(ClassVisitor next, BiConsumer<String, byte[]> sink) {
    this(new ClassNode(), next, sink);
  }

  private FittingVisitor(ClassNode buffer, ClassVisitor next, BiConsumer<String, byte[]> sink) {
    super(Opcodes.ASM9, buffer);
    this.buffer = buffer;
    this.next = requireNonNull(next);
    this.sink = requireNonNull(sink);
  }

  /**
   * Gives it the nearest common superclass of two classes, by their internal names, as {@code
   * ClassWriter.getCommonSuperClass} does. Code without frames needs that where values of two
   * classes meet and then cross a cut. It also lets more code leave a class whose pool is full.
   */
  public FittingVisitor commonSupertype(BinaryOperator<String> finder) {
    requireNonNull(finder);
    surroundings =
        new Surroundings() {
          @Override
          public String commonSupertype(String left, String right) {
            return finder.apply(left, right);
          }
        };
    return this;
  }

  /**
   * Gives it the class files of an internal name, or none. For a constant field that is too long,
   * it reads the supertypes, to see that their initializers {@linkplain EarlyReads cannot read it}.
   * By default they are resources of the thread's context class loader.
   */
  public FittingVisitor classFiles(Function<String, List<byte[]>> finder) {
    classFiles = requireNonNull(finder);
    return this;
  }

  private static List<byte[]> ofContextLoader(String name) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try (InputStream in = loader == null ? null : loader.getResourceAsStream(name + ".class")) {
      return in == null ? List.of() : List.of(in.readAllBytes());
    } catch (IOException e) {
      throw Refusals.cannotRead(name + ".class", e);
    }
  }

  /**
   * Also splits the methods that may have more than this many bytes, as far as they can be cut.
   * HotSpot compiles none of more than 8,000.
   *
   * @throws IllegalArgumentException if the limit is not positive
   */
  public FittingVisitor methodLimit(int bytes) {
    if (bytes <= 0) {
      throw new IllegalArgumentException("the limit must be a positive number of bytes: " + bytes);
    }
    methodLimit = Math.min(bytes, JvmLimits.CODE_BYTES);
    return this;
  }

  /**
   * Passes the class on.
   *
   * @throws RodataException if it cannot be made to fit, and then nothing was passed on. The
   *     message names the method and the cause.
   */
  @Override
  public void visitEnd() {
    Fitting.Result result = new Fitting(buffer, surroundings, methodLimit, classFiles).fit();
    result.extras().forEach(sink);
    result.type().accept(next);
  }
}
