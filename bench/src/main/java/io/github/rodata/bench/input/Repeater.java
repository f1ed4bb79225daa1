package io.github.rodata.bench.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Runs the class {@code Job} again and again. Each argument ends a period, in milliseconds since
 * the start. It prints the nanoseconds of the first call with its set-up, and then the median call
 * of each period. A period in which no call starts has the time of the call that runs through it.
 */
public final class Repeater {
  /** Keeps the JIT from dropping the work. */
  static volatile @Nullable Object result;

  private Repeater() {}

  public static void main(String[] periods) throws Exception {
    long start = System.nanoTime();
    Callable<?> job =
        Class.forName("Job").asSubclass(Callable.class).getConstructor().newInstance();
    result = job.call();
    long now = System.nanoTime();
    long last = now - start;
    StringBuilder printed = new StringBuilder().append(last);
    for (String period : periods) {
      List<Long> times = new ArrayList<>();
      for (long end = start + Long.parseLong(period) * 1_000_000; now < end; now += last) {
        result = job.call();
        last = System.nanoTime() - now;
        times.add(last);
      }
      Collections.sort(times);
      printed.append(' ').append(times.isEmpty() ? last : times.get(times.size() / 2));
      now = System.nanoTime();
    }
    System.out.println(printed);
    // A library may have left threads of its own.
    System.exit(0);
  }
}
