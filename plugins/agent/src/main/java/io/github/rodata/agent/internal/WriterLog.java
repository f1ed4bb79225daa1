package io.github.rodata.agent.internal;

import static java.util.Objects.requireNonNull;

import io.github.rodata.agent.Hooks;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.fit.CallLog;
import io.github.rodata.emitter.fit.Fitted;
import io.github.rodata.emitter.fit.LongStrings;
import io.github.rodata.emitter.fit.RecordedClass;
import io.github.rodata.splitter.JvmLimits;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one class writer of a host was told, until its class is written. Only that writer and those
 * of its members refer to it. Nothing that goes wrong here reaches the host.
 */
final class WriterLog {
  /** From 9.11 on, ASM refuses to compute the frames of a large method unless it is told to. */
  private static final ClassValue<Optional<Method>> SET_COMPUTE_LIMITS =
      new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> writer) {
          try {
            return Optional.of(writer.getMethod("setComputeLimits", int.class, long.class));
          } catch (NoSuchMethodException e) {
            return Optional.empty();
          }
        }
      };

  private final int methodLimit;

  /** The reader whose pool the writer copied. */
  private @Nullable Object source;

  private int flags;
  private @Nullable CallLog calls = new CallLog();
  private String className = "a class";

  /** Why there are no calls, if the user should know. */
  private @Nullable String loss;

  private boolean hasMethods;
  private boolean gaveIndexes;

  /** The writer was given an empty string for a long one, so its own class file is wrong. */
  private boolean lacksStrings;

  /** To widen jumps, {@code toByteArray} visits its own writer and then calls itself. */
  private int depth;

  /** Groovy asks twice. */
  private byte @Nullable [] rescued;

  private WriterLog(@Nullable Object source, int flags, int methodLimit) {
    this.source = source;
    this.flags = flags;
    this.methodLimit = methodLimit;
  }

  /** Takes the arguments of a class writer's constructor: its flags, perhaps after a reader. */
  static Listener begin(Object writer, Object[] arguments, int methodLimit) {
    Object source = arguments.length == 2 ? arguments[0] : null;
    int flags = (Integer) arguments[arguments.length - 1];
    Listener listener = new Listener(new WriterLog(source, flags, methodLimit));
    Class<?> type = HostAsm.classWriterOf(writer);
    if (Listener.WOVEN_LATE.contains(type)) {
      Hooks.LISTENERS.put(writer, listener);
    }
    Optional<Method> limits = SET_COMPUTE_LIMITS.get(type);
    if (limits.isPresent()) {
      CallLog.invoke(limits.get(), writer, Integer.MAX_VALUE, Long.MAX_VALUE);
    }
    return listener;
  }

  void add(Listener listener, String name, @Nullable Object[] arguments) {
    if (calls == null || depth > 0) {
      return;
    }
    rescued = null;
    hasMethods |= name.equals("visitMethod");
    if (calls.size() == 0 && arguments.length > 2 && arguments[2] instanceof String named) {
      className = named;
    }
    try {
      calls.add(listener, name, arguments);
    } catch (VirtualMachineError e) {
      abandon("the agent ran out of memory");
    }
  }

  void returned(Listener nested) {
    if (calls != null && depth == 0) {
      calls.returned(nested);
    }
  }

  void abandon(@Nullable String reason) {
    calls = null;
    source = null;
    loss = reason;
  }

  void setFlags(@Nullable Object value) {
    if (calls != null && depth == 0 && value instanceof Integer changed && changed != flags) {
      flags = changed;
      if (hasMethods) {
        abandon("its writer's flags change between its methods");
      }
    }
  }

  void gaveIndex() {
    gaveIndexes |= depth == 0;
  }

  /** Returns a constant that the writer will take without throwing. */
  @Nullable Object standIn(@Nullable Object constant) {
    if (calls == null || !LongStrings.isLong(constant)) {
      return constant;
    }
    lacksStrings = true;
    return "";
  }

  void writing() {
    depth++;
  }

  /** Takes the writer's own class file or exception, and returns what its caller gets. */
  @Nullable Object written(@Nullable Object outcome, @Nullable Object writer) {
    if (--depth > 0 || (calls != null && calls.size() == 0)) {
      return outcome;
    }
    try {
      if (rescued == null && needsRescue(outcome) && !isForRodata()) {
        rescued = rescue(requireNonNull(writer), outcome instanceof byte[] && !lacksStrings);
      }
    } catch (RodataException e) {
      Messages.print(String.valueOf(e.getMessage()));
    } catch (RuntimeException | LinkageError | VirtualMachineError | AssertionError e) {
      Messages.print("cannot fit " + className + ": the agent failed with " + e);
    }
    if (rescued != null) {
      return rescued.clone();
    }
    abandon(null);
    return lacksStrings && outcome instanceof byte[]
        ? new IllegalArgumentException("UTF8 string too large")
        : outcome;
  }

  private boolean needsRescue(@Nullable Object outcome) {
    if (outcome instanceof byte[] file) {
      return lacksStrings || (calls != null && exceedsMethodLimit(file));
    }
    // Before ASM 6.2, these had no classes of their own.
    return outcome instanceof RuntimeException e
        && String.valueOf(e.getMessage()).contains("too large");
  }

  private boolean exceedsMethodLimit(byte[] file) {
    if (methodLimit < JvmLimits.CODE_BYTES && file.length > methodLimit) {
      for (int length : RecordedClass.codeLengths(file).values()) {
        if (length > methodLimit) {
          return true;
        }
      }
    }
    return false;
  }

  /** The engine finds out what fits by trying, perhaps in the JVM of a build that has the agent. */
  private static boolean isForRodata() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .dropWhile(frame -> !frame.getMethodName().equals("toByteArray"))
                    .dropWhile(frame -> frame.getMethodName().equals("toByteArray"))
                    .limit(1)
                    .anyMatch(
                        frame ->
                            frame.getClassName().matches("io\\.github\\.rodata\\.emitter\\..*")));
  }

  private byte @Nullable [] rescue(Object writer, boolean fits) {
    if (calls == null) {
      if (loss != null) {
        Messages.print("cannot fit " + className + ": " + loss);
      }
      return null;
    }
    if (gaveIndexes && calls.hasAttributes()) {
      throw new RodataException(
          "cannot fit " + className + ": an attribute may hold indexes into its writer's pool");
    }
    Rescue rescue = new Rescue(new HostAsm(writer), className, calls, source, flags);
    Optional<Fitted> changes = rescue.fit(methodLimit);
    if (fits && changes.filter(fitted -> !fitted.splits().isEmpty()).isEmpty()) {
      return null;
    }
    byte[] file = rescue.classFile();
    Messages.fitted(className, changes.map(Fitted::splits).orElse(Map.of()).keySet(), lacksStrings);
    return file;
  }
}
