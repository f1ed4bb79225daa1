package io.github.rodata.bench.input;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.spi.ToolProvider;

/** Work for a library that has methods which HotSpot does not compile. */
public enum HugeJob {
  FREEMARKER("org.freemarker:freemarker:2.3.34"),
  CSS("org.htmlunit:htmlunit-cssparser:4.7.0"),
  QDOX(Corpus.QDOX.coordinates()),
  FOLDING(Corpus.LUCENE.coordinates()),
  /** Its huge methods are not hot, so it shows what splitting costs. It runs once. */
  KOTLIN(Corpus.KOTLIN.coordinates());

  private final String coordinates;

  HugeJob(String coordinates) {
    this.coordinates = coordinates;
  }

  /** Returns the library, and then the jars that it needs. */
  public List<Path> jars(Maven maven) {
    return maven.classPath(coordinates);
  }

  /** Writes the class that {@link Repeater} runs into a folder. */
  public void compile(List<Path> jars, Path folder) throws IOException {
    Path source = folder.resolve("Job.java");
    try (InputStream in =
        requireNonNull(HugeJob.class.getResourceAsStream("jobs/" + this + ".txt"))) {
      Files.copy(in, source);
    }
    String[] arguments = {
      "-encoding", "UTF-8", "--release", "17", "-cp", Jdk.path(jars.toArray()), source.toString()
    };
    if (ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments) != 0) {
      throw new RodataException("the job " + this + " does not compile");
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
