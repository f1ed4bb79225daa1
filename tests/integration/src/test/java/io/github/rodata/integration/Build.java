package io.github.rodata.integration;

import io.github.rodata.emitter.Rodata;
import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Jdk;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What the Maven build hands to these tests. */
final class Build {
  static final Path PROGRAMS = Path.of("target/test-classes").toAbsolutePath();
  static final Path CLI = Path.of("../../cli/target/rodata.jar");
  static final Path LISTINGS = Path.of("../../config/api");

  private Build() {}

  /** Returns the jar of one of rodata's modules. */
  static Path product(String module, String artifact) {
    return Path.of("../..", module, "target", artifact + "-" + Rodata.version() + ".jar");
  }

  /** Returns the jar of one of this module's dependencies. */
  static Path jar(String artifact) {
    return Path.of("target/jars", artifact + ".jar").toAbsolutePath();
  }

  static List<Path> jars(String... artifacts) {
    return Stream.of(artifacts).map(Build::jar).toList();
  }

  static String path(List<Path> jars) {
    return Jdk.path(jars.toArray());
  }

  /** Returns a file of {@code src/test/resources/sources}. */
  static Path source(String name) {
    return PROGRAMS.resolve("sources").resolve(name);
  }

  /** Returns the JDKs for a slow test: the current one, or all if the run is exhaustive. */
  static List<Jdk> jdksForSlowTests() {
    return Exhaustive.ON ? Jdk.each() : List.of(Jdk.current());
  }

  /** Returns the JDK whose turn it is, so that one more costs no time, or all if exhaustive. */
  static List<Jdk> jdksInTurn(int turn) {
    List<Jdk> jdks = Jdk.installed();
    return Exhaustive.ON ? Jdk.each() : List.of(jdks.get(turn % jdks.size()));
  }
}
