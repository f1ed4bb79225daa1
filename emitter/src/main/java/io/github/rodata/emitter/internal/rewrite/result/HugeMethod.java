package io.github.rodata.emitter.internal.rewrite.result;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.splitter.JvmLimits;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A method that is longer than the limit, and what a rewrite with that limit makes of it.
 *
 * @param className with dots
 * @param size the bytes of its code, or what they grow to as constants move
 * @param pieces how many it gets; 0 if it stays, or if it fits once its constants have moved
 * @param stays why it remains longer than the limit, if it does
 * @param samples those of a recording in which it was on top and interpreted, or ran split
 */
public record HugeMethod(
    String location,
    String className,
    String name,
    String descriptor,
    int size,
    int pieces,
    @Nullable Reason stays,
    int samples) {

  static final Comparator<HugeMethod> ORDER =
      Comparator.comparingInt(HugeMethod::samples)
          .thenComparingInt(HugeMethod::size)
          .reversed()
          .thenComparing(HugeMethod::location)
          .thenComparing(HugeMethod::name)
          .thenComparing(HugeMethod::descriptor);

  /** Returns the limit by which an analysis lists methods. */
  public static int limitOfAnalysis(Options options) {
    return options.methodLimit() == 0 ? JvmLimits.COMPILED_BYTES : options.methodLimit();
  }

  public boolean isSplit() {
    return pieces > 0;
  }

  public boolean isInitializer() {
    return ClassScan.isInitializer(name, descriptor);
  }
}
