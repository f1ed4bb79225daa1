package io.github.rodata.bench.suite;

import io.github.rodata.bench.input.Corpus;
import io.github.rodata.bench.input.Workload;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.measure.Prober;
import io.github.rodata.measure.Program;
import io.github.rodata.measure.Stage;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Maven;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One run of a suite: its filters, its scratch folder and its JVMs. */
public final class Session implements AutoCloseable {
  private final Filters settings;
  private final Consumer<String> log;
  private final Prober prober = new Prober(Duration.ofMinutes(5));
  private final Path scratch = Files.createTempDirectory("rodata-bench");
  private final AtomicInteger files = new AtomicInteger();
  private final Set<Jdk> usedJdks = new LinkedHashSet<>();

  public Session(Filters settings, Consumer<String> log) throws IOException {
    this.settings = settings;
    this.log = log;
  }

  /** Returns the checkout, which {@code bench/run} names. */
  static Optional<Path> root() {
    return Optional.ofNullable(System.getProperty("rodata.root")).map(Path::of);
  }

  static Path launcher() {
    return root()
        .orElseThrow(() -> new RodataException("only bench/run knows where the launcher is"))
        .resolve("rodata");
  }

  /** Returns the folder for what outlasts a run. */
  public static Path target() {
    return root().map(root -> root.resolve("bench/target")).orElse(Path.of("target"));
  }

  public List<Jdk> usedJdks() {
    return List.copyOf(usedJdks);
  }

  Filters settings() {
    return settings;
  }

  Prober prober() {
    return prober;
  }

  Maven maven() {
    return new Maven(target().resolve("inputs"));
  }

  void log(String step) {
    log.accept(step);
  }

  /** Returns a name in the scratch folder. All have one length, so that paths weigh the same. */
  Path newFile(String extension) {
    return scratch.resolve("%05d.%s".formatted(files.incrementAndGet(), extension));
  }

  Workload prepare(Corpus corpus) throws IOException {
    return corpus.prepare(maven(), Files.createDirectory(newFile("d")));
  }

  Path rewrite(Path jar, Options options) {
    Path output = newFile("jar");
    Rodata.rewrite(jar, output, options);
    return output;
  }

  /** Rewrites a generated jar, and fails if that would compare the original with itself. */
  Path force(Path jar, Options options) {
    Path output = newFile("jar");
    Report report = Rodata.rewrite(jar, output, options);
    if (!report.changed()) {
      throw new RodataException("a generated jar was left as it is:\n" + report.summary());
    }
    return output;
  }

  List<Jdk> jdks(List<Jdk> usual) {
    List<Jdk> jdks = settings.jdks(usual);
    usedJdks.addAll(jdks);
    return jdks;
  }

  /** Notes that a suite measures in this very JVM. */
  void useCurrentJdk() {
    usedJdks.add(Jdk.current());
  }

  /** Returns the chosen setups; by default, this JDK as it comes. */
  List<Jvm> setups() {
    return setups(List.of(Jdk.current()), List.of(ClassSharing.JDK));
  }

  List<Jvm> setups(List<Jdk> usualJdks, List<ClassSharing> usualSharing) {
    return jdks(usualJdks).stream()
        .flatMap(jdk -> settings.sharing(usualSharing).stream().map(mode -> new Jvm(jdk, mode)))
        .toList();
  }

  Program program(Jvm setup, Workload workload, Path jar) {
    return program(setup, workload.name(), workload.classPath(jar), List.of(workload.stage()));
  }

  /** Returns a program that is ready to run, with its class-data archive if it takes one. */
  Program program(Jvm setup, String name, List<Path> classPath, List<Stage> stages) {
    Program program =
        new Program(name, setup.jdk().home(), List.of(), Jdk.path(classPath.toArray()), stages);
    return switch (setup.sharing()) {
      case OFF -> program.with("-Xshare:off");
      case JDK -> program;
      case APP -> {
        Path archive = newFile("jsa");
        prober.time(program.with("-XX:ArchiveClassesAtExit=" + archive));
        if (!Files.exists(archive)) {
          throw new RodataException(name + ": " + setup.jdk() + " wrote no class-data archive");
        }
        yield program.with("-Xshare:on", "-XX:SharedArchiveFile=" + archive);
      }
    };
  }

  @Override
  public void close() throws IOException {
    prober.close();
    try (Stream<Path> all = Files.walk(scratch)) {
      for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
