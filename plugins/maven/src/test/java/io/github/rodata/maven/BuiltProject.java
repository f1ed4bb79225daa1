package io.github.rodata.maven;

import io.github.rodata.testing.Run;
import io.github.rodata.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A copy of a project that the invoker plugin has built once. */
record BuiltProject(Path directory) {
  private static final Path WORK = Path.of(System.getProperty("it.directory"));
  private static final String LAUNCHER = File.separatorChar == '/' ? "mvn" : "mvn.cmd";
  static final Optional<Path> MAVEN_3_9 = Tools.launcher("maven", "3.9", LAUNCHER);
  static final Path REPOSITORY = WORK.resolve("repository");

  static BuiltProject example(String name) {
    return new BuiltProject(WORK.resolve("projects/examples/" + name));
  }

  static BuiltProject named(String name) {
    return new BuiltProject(WORK.resolve("projects/plugins/maven/src/it/" + name));
  }

  Path file(String name) {
    return directory.resolve(name);
  }

  String firstLog() throws IOException {
    return Files.readString(file("build.log"));
  }

  /** Builds it again without clean, on Maven 3.9 if that is among the tools. */
  Run mvn(String... arguments) {
    List<String> command = new ArrayList<>();
    Path outer = Path.of(System.getProperty("maven.home"), "bin", LAUNCHER);
    command.add(MAVEN_3_9.orElse(outer).toString());
    command.addAll(List.of("--batch-mode", "--offline"));
    command.add("-Dmaven.repo.local=" + REPOSITORY);
    // Takes what the first build fetched, whichever repository it came from.
    command.add("-Daether.enhancedLocalRepository.trackingFilename=untracked");
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    return Run.of(builder);
  }
}
