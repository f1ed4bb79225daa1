package io.github.rodata.cli;

import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.Progress;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongSupplier;

/** One line on a terminal that appears once a run has proved long, and is wiped when it ends. */
final class ProgressLine implements Progress, AutoCloseable {
  private static final long QUIET_NANOS = 1_000_000_000;
  private static final long REPAINT_NANOS = 100_000_000;

  /** Keeps the line from wrapping, after which a carriage return could not wipe it. */
  private static final int NAME_WIDTH = 40;

  private final PrintWriter err;
  private final boolean isTerminal;
  private final LongSupplier clock;
  private String unit = "entries";
  private long nextPaint;
  private int painted;

  ProgressLine(PrintWriter err, boolean isTerminal, LongSupplier clock) {
    this.err = err;
    this.isTerminal = isTerminal;
    this.clock = clock;
    this.nextPaint = clock.getAsLong() + QUIET_NANOS;
  }

  static ProgressLine on(PrintWriter err) {
    return new ProgressLine(err, standardErrorIsTerminal(), System::nanoTime);
  }

  /** Returns a line that counts something other than entries. */
  static ProgressLine on(PrintWriter err, String unit) {
    ProgressLine line = on(err);
    line.unit = unit;
    return line;
  }

  /** {@code System.console()} knows only of the other two streams. The launcher or Linux tells. */
  private static boolean standardErrorIsTerminal() {
    if (Boolean.getBoolean("rodata.terminal")) {
      return true;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  @Override
  public void advanced(String archive, int done, int total) {
    if (isTerminal && total > 0) {
      paintIfDue(archive, done, total);
    }
  }

  private synchronized void paintIfDue(String archive, int done, int total) {
    long now = clock.getAsLong();
    if (now - nextPaint < 0) {
      return;
    }
    nextPaint = now + REPAINT_NANOS;
    String name = Printable.escape(archive);
    if (name.length() > NAME_WIDTH) {
      name = "..." + name.substring(name.length() - NAME_WIDTH + 3);
    }
    String line =
        name + ": " + 100L * done / total + "% (" + done + " of " + total + " " + unit + ")";
    err.append('\r').append(line).append(" ".repeat(Math.max(0, painted - line.length()))).flush();
    painted = line.length();
  }

  /** Prints a line that stays, on a terminal or not. */
  synchronized void say(String line) {
    close();
    painted = 0;
    err.println(line);
  }

  @Override
  public synchronized void close() {
    if (painted > 0) {
      err.append('\r').append(" ".repeat(painted)).append('\r').flush();
    }
  }
}
