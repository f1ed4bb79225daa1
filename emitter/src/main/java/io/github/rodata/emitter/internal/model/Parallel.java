package io.github.rodata.emitter.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs work on every core. Unlike a parallel stream, it hands out one item at a time, since their
 * sizes differ a thousandfold; it returns only when all work has stopped; and of several failures
 * it always throws that of the first item.
 */
public final class Parallel<T, R> {
  private final List<T> items;
  private final Function<T, R> work;
  private final AtomicReferenceArray<R> results;
  private final AtomicInteger next = new AtomicInteger();
  private volatile int firstFailed = Integer.MAX_VALUE;
  private @Nullable Throwable failure;

  private Parallel(List<T> items, Function<T, R> work) {
    this.items = items;
    this.work = work;
    this.results = new AtomicReferenceArray<>(items.size());
  }

  /** Returns the results in the order of the items. */
  public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
    return new Parallel<>(items, work).run();
  }

  public static <T> void forEach(List<T> items, Consumer<T> work) {
    map(
        items,
        item -> {
          work.accept(item);
          return item;
        });
  }

  private List<R> run() {
    List<ForkJoinTask<?>> helpers = new ArrayList<>();
    for (int i = Math.min(items.size(), Runtime.getRuntime().availableProcessors()); i > 1; i--) {
      helpers.add(ForkJoinTask.adapt(this::drain).fork());
    }
    drain();
    for (int i = helpers.size() - 1; i >= 0; i--) {
      if (!helpers.get(i).tryUnfork()) {
        helpers.get(i).join();
      }
    }
    if (failure instanceof RuntimeException e) {
      throw e;
    }
    if (failure instanceof Error e) {
      throw e;
    }
    List<R> list = new ArrayList<>(items.size());
    for (int i = 0; i < items.size(); i++) {
      list.add(results.get(i));
    }
    return list;
  }

  private void drain() {
    for (int i = next.getAndIncrement(); i < Math.min(items.size(), firstFailed); ) {
      try {
        results.set(i, work.apply(items.get(i)));
      } catch (RuntimeException | Error e) {
        fail(i, e);
      }
      i = next.getAndIncrement();
    }
  }

  private synchronized void fail(int index, Throwable thrown) {
    if (index < firstFailed) {
      firstFailed = index;
      failure = thrown;
    }
  }
}
