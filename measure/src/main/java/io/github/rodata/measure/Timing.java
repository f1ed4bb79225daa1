package io.github.rodata.measure;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One timed run.
 *
 * @param processNanos from the start of the process to its end
 * @param readings one for each stage
 * @param threads how many threads of the program kept the JVM alive when its main method returned
 * @param served the times of a server
 */
public record Timing(
    long processNanos, List<Reading> readings, int threads, Optional<Server.Times> served) {
  /** Returns the reading after the last stage. */
  public Reading last() {
    return readings.get(readings.size() - 1);
  }

  /** Returns the time of the last stage alone. */
  long lastStageNanos() {
    return last().nanos() - (readings.size() > 1 ? readings.get(readings.size() - 2).nanos() : 0);
  }

  /**
   * The state after a stage. The resident sizes are in bytes, and 0 where the system does not tell.
   *
   * @param nanos the time spent in this stage and those before it
   * @param residentPrivate anonymous pages, which no other process can share
   * @param residentShared pages of mapped files, such as the JDK and its class-data archive
   */
  public record Reading(long nanos, long residentPrivate, long residentShared) {
    private static final Pattern RESIDENT = Pattern.compile("(?m)^Rss: +(\\d+) kB");
    private static final Pattern ANONYMOUS = Pattern.compile("(?m)^Anonymous: +(\\d+) kB");

    /** Reads the text of Linux's {@code smaps_rollup}, which may be empty. */
    static Reading of(long nanos, String rollup) {
      long anonymous = bytes(ANONYMOUS, rollup);
      return new Reading(nanos, anonymous, bytes(RESIDENT, rollup) - anonymous);
    }

    private static long bytes(Pattern line, String rollup) {
      Matcher kilobytes = line.matcher(rollup);
      return kilobytes.find() ? Long.parseLong(kilobytes.group(1)) * 1024 : 0;
    }
  }
}
