package io.github.rodata.measure;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** A process with no input and with its output in files. Closing it ends it and all it started. */
final class Child implements AutoCloseable {
  private static final int TAIL_BYTES = 1 << 16;
  private static final int TAIL_LINES = 10;

  /** Each descendant inherits this variable, which still shows it once its parent has ended. */
  private static final String MARK = "RODATA_MEASURE_RUN";

  private final String mark = UUID.randomUUID().toString();
  private final Set<ProcessHandle> descendants = ConcurrentHashMap.newKeySet();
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
    builder.environment().put(MARK, mark);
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

  /** Call this before it ends, since its children then get another parent. */
  void noteDescendants() {
    if (process.isAlive()) {
      process.descendants().forEach(descendants::add);
    }
  }

  /** Returns whether there were any. */
  private boolean endMarkedProcesses() {
    boolean found = false;
    for (ProcessHandle other : ProcessHandle.allProcesses().toList()) {
      found |= isMarked(other) && other.destroyForcibly();
    }
    return found;
  }

  private boolean isMarked(ProcessHandle other) {
    try {
      return Files.readString(Path.of("/proc/" + other.pid(), "environ"), ISO_8859_1)
          .contains(mark);
    } catch (IOException endedOrForeignOrNotLinux) {
      return false;
    }
  }

  @Override
  public void close() {
    noteDescendants();
    descendants.forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
    // Until none is left, since one may start another, or hold a port that the next run needs.
    while (endMarkedProcesses()) {
      Thread.onSpinWait();
    }
    outputs().forEach(file -> file.toFile().delete());
    family.running.remove(this);
  }
}
