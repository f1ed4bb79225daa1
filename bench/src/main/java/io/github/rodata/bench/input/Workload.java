package io.github.rodata.bench.input;

import io.github.rodata.measure.Stage;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A jar, the libraries that it needs, and what to run of it. */
public record Workload(String name, Path jar, List<Path> libraries, Stage stage) {
  /** Returns the class path with {@code version} in the place of the jar. */
  public List<Path> classPath(Path version) {
    return Stream.concat(Stream.of(version), libraries.stream()).toList();
  }
}
