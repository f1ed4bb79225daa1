package io.github.rodata.emitter.fit;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/**
 * A writer that behaves as another does, so that a class can be tried without touching that one.
 */
final class TrialWriter extends ClassWriter {
  private final BinaryOperator<String> commonSuperClass;

  /**
   * @param pool a class whose pool it starts with
   */
  TrialWriter(@Nullable ClassReader pool, int flags, BinaryOperator<String> commonSuperClass) {
    super(pool, flags);
    this.commonSuperClass = commonSuperClass;
    liftLimits(this);
  }

  /**
   * Takes a writer that has not been visited. Its empty class shows the pool that it has copied.
   */
  static Supplier<ClassWriter> like(ClassWriter real) {
    ClassReader empty = new ClassReader(real.toByteArray());
    ClassReader pool = empty.getItemCount() > 1 ? empty : null;
    int flags =
        real.hasFlags(COMPUTE_FRAMES)
            ? COMPUTE_FRAMES
            : real.hasFlags(COMPUTE_MAXS) ? COMPUTE_MAXS : 0;
    return () -> new TrialWriter(pool, flags, hierarchyOf(real));
  }

  /** Returns a writer's {@code getCommonSuperClass}, which is protected. */
  static BinaryOperator<String> hierarchyOf(ClassWriter writer) {
    return (left, right) -> {
      try {
        Method method =
            ClassWriter.class.getDeclaredMethod("getCommonSuperClass", String.class, String.class);
        method.setAccessible(true);
        return (String) requireNonNull(CallLog.invoke(method, writer, left, right));
      } catch (NoSuchMethodException e) {
        throw new LinkageError("this is not ASM 9", e);
      }
    };
  }

  /**
   * From 9.11 on, ASM refuses to compute the frames of a very large method unless it is told to.
   */
  static void liftLimits(ClassWriter writer) {
    Stream.of(ClassWriter.class.getMethods())
        .filter(method -> method.getName().equals("setComputeLimits"))
        .forEach(method -> CallLog.invoke(method, writer, Integer.MAX_VALUE, Long.MAX_VALUE));
  }

  @Override
  protected String getCommonSuperClass(String left, String right) {
    return commonSuperClass.apply(left, right);
  }
}
