package io.github.rodata.emitter;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.fit.CallLog;
import io.github.rodata.emitter.fit.GeneratorFacts;
import io.github.rodata.emitter.fit.RecordedClass;
import io.github.rodata.splitter.JvmLimits;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;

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
 * <p>It holds the calls until {@link #visitEnd}, and serves one class on one thread. If the class
 * fits, the writer then gets those very calls, labels and attributes. Otherwise it gets them for
 * every method that could stay as it is. The writer's flags, pool and {@code getCommonSuperClass}
 * are read from the writer itself, also through the visitors that delegate to it.
 */
public final class FittingVisitor extends ClassVisitor {
  private final CallLog calls;
  private final ClassVisitor next;
  private final @Nullable BiConsumer<String, byte[]> sink;
  private @Nullable BinaryOperator<String> hierarchy;
  private Function<String, List<byte[]>> classFiles =
      GeneratorFacts.resourcesOf(Thread.currentThread().getContextClassLoader());
  private boolean typed;
  private int methodLimit = JvmLimits.CODE_BYTES;

  /**
   * Creates a visitor for one class, which may need others: holders for its long strings, arrays
   * and surplus numbers, and classes for its pieces.
   *
   * @param next gets the class
   * @param sink gets each class that it needs beside it, by internal name, before {@code next} gets
   *     anything. They must be defined in its package and loader, in any order.
   */
  public FittingVisitor(ClassVisitor next, BiConsumer<String, byte[]> sink) {
    this(new CallLog(), next, requireNonNull(sink));
  }

  /**
   * Creates a visitor for one class, which gains only private members. That ends long methods and
   * long strings, but not a full pool.
   */
  public FittingVisitor(ClassVisitor next) {
    this(new CallLog(), next, null);
  }

  private FittingVisitor(
      CallLog calls, ClassVisitor next, @Nullable BiConsumer<String, byte[]> sink) {
    super(Opcodes.ASM9, calls.recorder());
    this.calls = calls;
    this.next = requireNonNull(next);
    this.sink = sink;
  }

  /**
   * Gives it the nearest common superclass of two classes, by their internal names, as {@code
   * ClassWriter.getCommonSuperClass} does. Code without frames needs that where values of two
   * classes meet and then cross a cut. It also lets more code leave a class whose pool is full. A
   * writer that computes frames is asked itself.
   */
  public FittingVisitor commonSupertype(BinaryOperator<String> finder) {
    hierarchy = requireNonNull(finder);
    return this;
  }

  /**
   * Gives it the class files of an internal name, or none. By default they are resources of the
   * thread's context class loader. They tell it which types it may cast to, and that the
   * supertypes' initializers {@linkplain EarlyReads cannot read} a constant field that is too long.
   */
  public FittingVisitor classFiles(Function<String, List<byte[]>> finder) {
    classFiles = requireNonNull(finder);
    return this;
  }

  /**
   * Promises that each value has the type that its descriptor names, as in the code of a typed
   * language, and that the class may name the types of its fields. The JVM does not insist on that
   * for an interface, so without this promise no value is cast to a type that could be one.
   */
  public FittingVisitor wellTyped() {
    typed = true;
    return this;
  }

  /**
   * Also splits the methods that have more than this many bytes, as far as they can be cut. HotSpot
   * compiles none of more than 8,000.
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
    super.visitEnd();
    new RecordedClass(calls, next, new GeneratorFacts(hierarchy, classFiles, typed))
        .passOn(methodLimit, sink);
  }
}
