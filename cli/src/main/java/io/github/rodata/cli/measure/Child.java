package io.github.rodata.cli.measure;

import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.RodataException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** A process with no input and with its output in files. Closing it ends it and all it started. */
final class Child implements AutoCloseable {
  private static final int TAIL_BYTES = 1 << 16;
  private static final int TAIL_LINES = 10;

  private final Family family;
  private final Path out;
  private final Path err;
  private final long start;
  private final Process process;

  /** Starts children, and can end those that are left. */
  static final class Family {
    private final Path folder;
    private final Set<Child> running = ConcurrentHashMap.newKeySet();

    Family(Path folder) {
      this.folder = folder;
    }

    Child start(ProcessBuilder builder) throws IOException {
      Child child = new Child(this, builder);
      running.add(child);
      child.process.getOutputStream().close();
      return child;
    }

    void end() {
      running.forEach(Child::close);
    }
  }

  private Child(Family family, ProcessBuilder builder) throws IOException {
    this.family = family;
    out = Files.createTempFile(family.folder, "", ".out");
    err = Files.createTempFile(family.folder, "", ".err");
    builder.redirectOutput(out.toFile()).redirectError(err.toFile());
    start = System.nanoTime();
    process = builder.start();
  }

  /** Returns the time since it was started. */
  long nanos() {
    return System.nanoTime() - start;
  }

  /** Returns whether it ended within the time. */
  boolean await(Duration time) {
    try {
      return process.waitFor(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RodataException("interrupted while measuring", e);
    }
  }

  int status() {
    return process.exitValue();
  }

  List<Path> outputs() {
    return List.of(out, err);
  }

  /** Returns the end of its standard output. */
  String out() throws IOException {
    return tail(out);
  }

  /** Returns the last lines that it printed, each on a new line, to follow a message. */
  String lastWords() throws IOException {
    String printed = tail(err);
    if (printed.isBlank()) {
      printed = out();
      int report = printed.lastIndexOf(Footprint.REPORT_START);
      printed = report < 0 ? printed : printed.substring(0, report);
    }
    List<String> lines = printed.lines().filter(line -> !line.isBlank()).toList();
    return lines.stream()
        .skip(Math.max(0, lines.size() - TAIL_LINES))
        .map(line -> "\n  " + Printable.escape(line.strip()))
        .collect(Collectors.joining());
  }

  private static String tail(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Math.max(0, Files.size(file) - TAIL_BYTES));
      return new String(in.readAllBytes(), Charset.defaultCharset());
    }
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
    outputs().forEach(file -> file.toFile().delete());
    family.running.remove(this);
  }
}
