package io.github.rodata.measure;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/**
 * What to run in a fresh JVM.
 *
 * @param name what errors call it
 * @param classPath as {@code java -cp} takes it, wildcards included
 * @param manifest the one whose entries apply, for a program that is run as by {@code java -jar}
 * @param server how to drive a program that runs until it is stopped
 */
public record Program(
    String name,
    Path javaHome,
    List<String> jvmOptions,
    String classPath,
    List<Stage> stages,
    Optional<Manifest> manifest,
    Optional<Server> server) {

  /** Makes a program that is run from the class path, and ends by itself. */
  public Program(
      String name, Path javaHome, List<String> jvmOptions, String classPath, List<Stage> stages) {
    this(name, javaHome, jvmOptions, classPath, stages, Optional.empty(), Optional.empty());
  }

  /** Returns this program with more options for the JVM. */
  public Program with(String... options) {
    return withOnly(Stream.concat(jvmOptions.stream(), Stream.of(options)).toList());
  }

  Program withOnly(List<String> options) {
    return new Program(name, javaHome, options, classPath, stages, manifest, server);
  }

  /** Returns this program cut short after its first {@code count} stages. */
  public Program upTo(int count) {
    return new Program(
        name, javaHome, jvmOptions, classPath, stages.subList(0, count), manifest, server);
  }

  /** Returns the option that chooses a collector, if there is one. */
  Optional<String> collector() {
    return jvmOptions.stream()
        .filter(option -> option.matches("-XX:\\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC"))
        .findFirst();
  }

  String java() {
    return javaHome.resolve("bin").resolve("java").toString();
  }
}
