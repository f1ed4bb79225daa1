package io.github.rodata.agent.internal;

import io.github.rodata.agent.Hooks;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hears the calls of one writer: that of a class, or of one of its methods, fields or annotations.
 * It stands for that writer in the recording, which so keeps no writer alive.
 */
final class Listener implements BiFunction<String, @Nullable Object[], @Nullable Object> {
  /** A constant is about to enter the pool. */
  static final String CONSTANT = "constant";

  /** The last call returns this writer. */
  static final String NESTED = "nested";

  /** Someone asks for the index of a pool entry. */
  static final String POOL_INDEX = "poolIndex";

  static final String SET_FLAGS = "setFlags";

  /** {@code toByteArray} starts. */
  static final String WRITING = "writing";

  /** {@code toByteArray} ends with this class file or exception. */
  static final String WRITTEN = "written";

  /** The writers that find their listeners in {@link Hooks#LISTENERS}. */
  static final Set<Class<?>> WOVEN_LATE = ConcurrentHashMap.newKeySet();

  private final WriterLog log;

  Listener(WriterLog log) {
    this.log = log;
  }

  /** An event other than a call comes with a value and the writer, and may replace that value. */
  @Override
  public @Nullable Object apply(String event, @Nullable Object[] values) {
    switch (event) {
      case CONSTANT -> {
        return log.standIn(values[0]);
      }
      case WRITTEN -> {
        return log.written(values[0], values[1]);
      }
      case WRITING -> log.writing();
      case POOL_INDEX -> log.gaveIndex();
      case SET_FLAGS -> log.setFlags(values[0]);
      case NESTED -> nest(values[0]);
      default -> log.add(this, event, values);
    }
    return null;
  }

  @SuppressWarnings("unchecked") // The weaver made it one.
  private void nest(@Nullable Object writer) {
    if (writer == null) {
      return;
    }
    Listener nested = new Listener(log);
    if (writer instanceof Consumer<?> woven) {
      ((Consumer<Object>) woven).accept(nested);
    } else if (WOVEN_LATE.contains(writer.getClass())) {
      Hooks.LISTENERS.put(writer, nested);
    } else {
      log.abandon("the agent could not record " + writer.getClass().getName());
    }
    log.returned(nested);
  }
}
