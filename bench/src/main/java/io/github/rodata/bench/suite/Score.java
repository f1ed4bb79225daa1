package io.github.rodata.bench.suite;

import io.github.rodata.bench.jmh.Read;
import io.github.rodata.bench.output.MarkdownTable;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.testing.Jdk;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * JMH's time for one operation.
 *
 * @param error half the 99.9% confidence interval; 0 with too few iterations for one
 */
record Score(int jdk, String workload, String variant, double nanos, double error) {
  /** A benchmark's place in the results. */
  record Label(Jdk jdk, Object workload, String variant) {}

  /** Times the site in {@code jar}, in forked JVMs. */
  static Score ofRead(Session session, Label label, Path jar) {
    session.log(label.workload() + ", " + label.variant() + ", " + label.jdk());
    Filters settings = session.settings();
    TimeValue iteration = TimeValue.milliseconds(settings.iterationMillis());
    // Setting the options keeps a fork from inheriting this JVM's, which turn off the best
    // compiler. A small young generation is paged in before the warm-up ends.
    String[] jvmOptions = {"-Xms512m", "-Xmn16m", "-D" + Read.JAR + "=" + jar};
    Options options =
        new OptionsBuilder()
            .include(Pattern.quote(Read.class.getName() + "."))
            .jvm(label.jdk().home().resolve("bin/java").toString())
            .jvmArgs(jvmOptions)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(settings.byMode(1, 3))
            .warmupIterations(3)
            .warmupTime(iteration)
            .measurementIterations(settings.rounds(5, 5))
            .measurementTime(iteration)
            .shouldFailOnError(true)
            .build();
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(log, true, StandardCharsets.UTF_8);
    try {
      Result<?> result =
          new Runner(options, OutputFormatFactory.createFormatInstance(out, VerboseMode.NORMAL))
              .runSingle()
              .getPrimaryResult();
      double error = Double.isNaN(result.getScoreError()) ? 0 : result.getScoreError();
      return new Score(
          label.jdk().feature(),
          label.workload().toString(),
          label.variant(),
          result.getScore(),
          error);
    } catch (RunnerException e) {
      throw new RodataException(e.getMessage() + "\n" + log.toString(StandardCharsets.UTF_8), e);
    }
  }

  String show() {
    return MarkdownTable.plusMinus(nanos, error);
  }
}
