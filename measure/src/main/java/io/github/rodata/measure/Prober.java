package io.github.rodata.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.RodataException;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Runs programs in fresh JVMs under the {@link Probe}. Time and memory take separate runs, because
 * the flags that make memory exact slow the JVM down. Safe to call from several threads.
 */
public final class Prober implements AutoCloseable {
  /** These follow the user's options, and so override them. */
  private static final List<String> EXACT_MEMORY =
      List.of(
          "-XX:NativeMemoryTracking=summary",
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:+PrintNMTStatistics",
          "-XX:-DisableExplicitGC",
          "-XX:-ExplicitGCInvokesConcurrent",
          // A thread's allocation buffer, and the garbage that a collection skips, count as used.
          "-XX:-UseTLAB",
          "-XX:MarkSweepDeadRatio=0");

  private final Duration timeout;
  private final Path folder;
  private final ProbeJar probeJar;
  private final Child.Family children;
  private final AtomicInteger files = new AtomicInteger();
  private final Thread onShutdown = new Thread(this::cleanUp);

  /** Takes how long one run may last. */
  public Prober(Duration timeout) {
    this.timeout = timeout;
    try {
      folder = Files.createTempDirectory("rodata-measure");
    } catch (IOException e) {
      throw new RodataException(
          "cannot write to the temporary folder; name another with -Djava.io.tmpdir: " + e, e);
    }
    probeJar = new ProbeJar(folder);
    children = new Child.Family(folder);
    Runtime.getRuntime().addShutdownHook(onShutdown);
  }

  /** Times one run, with no JVM option but the program's own. */
  public Timing time(Program program) {
    Outcome outcome = run(program, Probe.TIME);
    ByteBuffer in = outcome.readings();
    List<Timing.Reading> readings = new ArrayList<>();
    long nanos = 0;
    while (in.remaining() > Integer.BYTES) {
      nanos += in.getLong();
      byte[] rollup = new byte[in.getInt()];
      in.get(rollup);
      readings.add(Timing.Reading.of(nanos, new String(rollup, UTF_8)));
    }
    return new Timing(outcome.nanos(), readings, in.getInt(), outcome.served());
  }

  /**
   * Weighs what the program holds after its last stage, with C1 alone. The higher tiers keep
   * profiles in the metaspace, more or fewer as the timing falls.
   */
  public Footprint weigh(Program program) {
    List<String> options = new ArrayList<>(program.jvmOptions());
    options.add(0, "-XX:TieredStopAtLevel=1");
    return weighWithAllTiers(program.withOnly(options));
  }

  Footprint weighWithAllTiers(Program program) {
    Program exact = program.with(EXACT_MEMORY.toArray(String[]::new));
    // The other collectors count the heap in whole regions or pages.
    Outcome outcome =
        run(program.collector().isEmpty() ? exact.with("-XX:+UseSerialGC") : exact, Probe.MEMORY);
    String out = outcome.out();
    return Footprint.of(
        outcome.readings().getLong(),
        out.substring(Math.max(0, out.lastIndexOf(Footprint.REPORT_START))));
  }

  /** Writes the static class-data archive that the program's options name. */
  void dump(Program program) {
    try (Child jvm = start(program, List.of("-Xshare:dump", "-cp", probeJar.classPath(program)))) {
      if (!jvm.await(timeout) || jvm.status() != 0) {
        throw new RodataException("-Xshare:dump failed" + jvm.lastWords());
      }
    } catch (IOException e) {
      throw cannotRun(program, e);
    }
  }

  /** Returns the name for a new file that lasts until this is closed. */
  Path file(String extension) {
    return folder.resolve(files.incrementAndGet() + extension);
  }

  private record Outcome(
      long nanos, ByteBuffer readings, String out, Optional<Server.Times> served) {}

  private Outcome run(Program program, String mode) {
    String name = Printable.escape(program.name());
    Path stages = file(".stages");
    Path readings = file(".readings");
    Path signal = file(".signal");
    Server server = program.server().orElse(null);
    try {
      Files.write(stages, encode(program));
      List<String> arguments = new ArrayList<>(probeJar.launch(program));
      arguments.addAll(List.of(mode, stages.toString(), readings.toString()));
      if (server != null) {
        server.checkPortIsFree();
        arguments.add(signal.toString());
      }
      try (Child jvm = start(program, arguments)) {
        Optional<Server.Times> served = Optional.empty();
        boolean stopped = false;
        if (server != null) {
          served = Optional.of(server.drive(name, jvm, children, timeout));
          stopped = !jvm.await(Duration.ZERO);
          jvm.noteDescendants();
          Files.createFile(signal);
        }
        if (!jvm.await(timeout)) {
          throw overdue(name, Files.exists(readings));
        }
        long nanos = jvm.nanos();
        // A server that is told to stop may choose any status.
        if ((jvm.status() != 0 && !stopped) || !Files.exists(readings)) {
          throw failure(name, jvm.status(), jvm.lastWords());
        }
        return new Outcome(nanos, ByteBuffer.wrap(Files.readAllBytes(readings)), jvm.out(), served);
      }
    } catch (IOException e) {
      throw cannotRun(program, e);
    } finally {
      Stream.of(stages, readings, signal).forEach(file -> file.toFile().delete());
    }
  }

  private Child start(Program program, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(program.java()));
    command.addAll(program.jvmOptions());
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    JvmOptions.VARIABLES.forEach(builder.environment()::remove);
    return children.start(builder);
  }

  private static byte[] encode(Program program) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    write(List.of(String.join(File.pathSeparator, ProbeJar.entries(program))), out);
    out.writeInt(program.stages().size());
    for (Stage stage : program.stages()) {
      write(stage.classes(), out);
      write(stage.command(), out);
    }
    return bytes.toByteArray();
  }

  private static void write(List<String> strings, DataOutputStream out) throws IOException {
    out.writeInt(strings.size());
    for (String string : strings) {
      out.writeInt(string.length());
      out.writeChars(string);
    }
  }

  private RodataException overdue(String name, boolean wasRead) {
    String advice =
        wasRead
            ? " s, in its shutdown hooks; raise --timeout"
            : " s; raise --timeout, or for a server give --ready-line or --ready-port";
    return new RodataException(
        name + ": the program was still running after " + timeout.toSeconds() + advice);
  }

  private static RodataException failure(String name, int status, String lastWords) {
    String cause =
        switch (status) {
          case 0 -> ": the program halted the JVM before it could be measured";
          case Probe.FAILED -> ": the program failed";
          default ->
              lastWords.matches("(?s).*(Could not create the Java|during initialization of).*")
                  ? ": the JVM did not start with these options"
                  : ": the program exited with status " + status;
        };
    String hint =
        lastWords.contains(ClassNotFoundException.class.getName())
            ? "\nCheck the class's name, and give the libraries with --class-path."
            : "";
    return new RodataException(name + cause + lastWords + hint);
  }

  private static RodataException cannotRun(Program program, IOException cause) {
    return new RodataException(
        Printable.escape(program.name() + ": cannot run the program: " + cause.getMessage()),
        cause);
  }

  private void cleanUp() {
    children.end();
    delete(folder.toFile());
  }

  private static void delete(File file) {
    File[] inside = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    if (inside != null) {
      // The copy of a read-only folder is read-only too.
      file.setWritable(true);
      Stream.of(inside).forEach(Prober::delete);
    }
    file.delete();
  }

  @Override
  public void close() {
    cleanUp();
    try {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
    } catch (IllegalStateException e) {
      // The JVM is already shutting down.
    }
  }
}
