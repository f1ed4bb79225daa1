package io.github.rodata.bench.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Runs the class {@code Job} once, and then for the given milliseconds. Prints the nanoseconds of
 * the first call with its set-up, and the median of the later half of the others, or 0.
 */
public final class Repeater {
  /** Keeps the JIT from dropping the work. */
  static volatile @Nullable Object result;

  private Repeater() {}

  public static void main(String[] arguments) throws Exception {
    long start = System.nanoTime();
    Callable<?> job =
        Class.forName("Job").asSubclass(Callable.class).getConstructor().newInstance();
    result = job.call();
    long now = System.nanoTime();
    long first = now - start;
    long warmUp = Long.parseLong(arguments[0]) * 500_000;
    long warm = now + warmUp;
    List<Long> times = new ArrayList<>();
    while (now < warm + warmUp) {
      start = now;
      result = job.call();
      now = System.nanoTime();
      if (now > warm) {
        times.add(now - start);
      }
    }
    Collections.sort(times);
    System.out.println(first + " " + (times.isEmpty() ? 0 : times.get(times.size() / 2)));
  }
}
