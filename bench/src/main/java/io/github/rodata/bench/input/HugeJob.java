package io.github.rodata.bench.input;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Maven;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.spi.ToolProvider;
import org.jspecify.annotations.Nullable;

/** Work for a library that has methods which HotSpot does not compile, or for one such method. */
public enum HugeJob {
  SQLITE("io.roastedroot:sqlite4j:3.50.4.1"),
  QUICKJS("io.roastedroot:quickjs4j:0.1.0"),
  FREEMARKER("org.freemarker:freemarker:2.3.34"),
  CSS("org.htmlunit:htmlunit-cssparser:4.7.0"),
  QDOX(Corpus.QDOX.coordinates()),
  MVEL("org.mvel:mvel2:2.5.2.Final"),
  FOLDING(Corpus.LUCENE.coordinates()),
  /** Its huge methods are not hot, so it shows what splitting costs. It runs once. */
  KOTLIN(Corpus.KOTLIN.coordinates()),
  TRANSFORM(null),
  ROUNDS(null),
  INTERPRETER(null),
  THROWS(null);

  private final @Nullable String coordinates;

  HugeJob(@Nullable String coordinates) {
    this.coordinates = coordinates;
  }

  public boolean isLibrary() {
    return coordinates != null;
  }

  /**
   * Returns whether it was compiled from WebAssembly, and so has thousands of methods to warm up.
   */
  public boolean isSlowToWarm() {
    return this == SQLITE || this == QUICKJS;
  }

  /**
   * Compiles the class that {@link Repeater} runs in a folder. Returns its class path, which starts
   * with the jar to split.
   */
  public List<Path> prepare(Maven maven, Path folder) throws IOException {
    if (coordinates == null) {
      String source =
          switch (this) {
            case TRANSFORM -> HardShapes.transform();
            case ROUNDS -> HardShapes.rounds();
            case INTERPRETER -> HardShapes.interpreter();
            default -> HardShapes.localThrows();
          };
      return List.of(Jars.write(folder.resolve("job.jar"), Javac.compile(source)));
    }
    List<Path> path = new ArrayList<>(maven.classPath(coordinates));
    Path source = folder.resolve("Job.java");
    try (InputStream in =
        requireNonNull(HugeJob.class.getResourceAsStream("jobs/" + this + ".txt"))) {
      Files.copy(in, source);
    }
    String[] arguments = {
      "-encoding",
      "UTF-8",
      "--release",
      "17",
      "-proc:none",
      "-cp",
      Jdk.path(path.toArray()),
      source.toString()
    };
    if (ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments) != 0) {
      throw new RodataException("the job " + this + " does not compile");
    }
    path.add(folder);
    return path;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
