package io.github.rodata.cli.measure;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What to run in a fresh JVM.
 *
 * @param name what errors call it
 * @param classPath as {@code java -cp} takes it, wildcards included
 */
public record Program(
    String name, Path javaHome, List<String> jvmOptions, String classPath, List<Stage> stages) {

  /** Returns this program with more options for the JVM. */
  public Program with(String... options) {
    List<String> all = Stream.concat(jvmOptions.stream(), Stream.of(options)).toList();
    return new Program(name, javaHome, all, classPath, stages);
  }

  /** Returns this program cut short after its first {@code count} stages. */
  public Program upTo(int count) {
    return new Program(name, javaHome, jvmOptions, classPath, stages.subList(0, count));
  }
}
