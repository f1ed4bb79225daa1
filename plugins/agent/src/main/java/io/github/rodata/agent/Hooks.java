package io.github.rodata.agent;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What woven writers call. Each gets a copy of these methods, since its loader may see nothing but
 * {@code java.*}. So they name nothing else, and need no more than a class file of Java 1.2.
 *
 * <p>A <em>listener</em> is a function that takes the name and the arguments of a writer's call.
 */
@SuppressWarnings({"unchecked", "PatternMatchingInstanceof"}) // It is compiled for Java 8.
public final class Hooks {
  /** The listeners of the writers that were loaded before the agent, and could gain no field. */
  public static final Map<Object, Object> LISTENERS =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Takes a class writer and its constructor's arguments, and returns a listener for it. */
  @SuppressWarnings("NonFinalStaticField")
  public static volatile @Nullable BiFunction<Object, Object[], Object> recorder;

  private Hooks() {}

  /** Returns a listener for a new class writer, or null if the agent is out of its reach. */
  public static @Nullable Object begin(Object writer, Object[] arguments) {
    try {
      Class<?> hooks = ClassLoader.getSystemClassLoader().loadClass("io.github.rodata.agent.Hooks");
      return ((BiFunction<Object, Object[], Object>) hooks.getField("recorder").get(null))
          .apply(writer, arguments);
    } catch (ReflectiveOperationException | RuntimeException e) {
      return null;
    }
  }

  /** Tells a listener of a call. */
  @SuppressWarnings("ReturnValueIgnored") // Only filter needs an answer.
  public static void tell(@Nullable Object listener, String name, Object[] arguments) {
    if (listener != null) {
      ((BiFunction<String, Object[], Object>) listener).apply(name, arguments);
    }
  }

  /** Returns what a listener would have in place of a value. */
  public static Object filter(
      Object value, @Nullable Object listener, String event, Object writer) {
    return listener == null
        ? value
        : ((BiFunction<String, Object[], Object>) listener)
            .apply(event, new Object[] {value, writer});
  }

  /** Ends {@code toByteArray} with a class file or an exception. */
  public static byte[] finish(Object outcome) throws Throwable {
    if (outcome instanceof Throwable) {
      throw (Throwable) outcome;
    }
    return (byte[]) outcome;
  }
}
