package io.github.rodata.bench.jmh;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.Rodata;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;

/** Rewrites a jar with the defaults in a warm JVM, as a build daemon does. */
public class Rewrite {
  /** The system property that names the output. The input is in {@link Read#JAR}. */
  public static final String OUTPUT = "rodata.bench.output";

  @Benchmark
  public Report rewrite() {
    return Rodata.rewrite(
        Path.of(System.getProperty(Read.JAR)),
        Path.of(System.getProperty(OUTPUT)),
        Options.defaults());
  }
}
