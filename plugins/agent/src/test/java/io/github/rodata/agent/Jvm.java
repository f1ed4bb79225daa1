package io.github.rodata.agent;

import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Maven;
import io.github.rodata.testing.Run;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A way to start the JVM of a host, which verifies every class. */
record Jvm(List<String> flags) {
  static final Path JAR = Path.of(System.getProperty("agent.jar"));
  static final String FLAG = "-javaagent:" + JAR;
  static final Jvm PLAIN = with();
  static final Jvm AGENT = with(FLAG);

  /** The classes of the package {@code programs}. */
  static final Path PROGRAMS = Path.of("target/test-classes").toAbsolutePath();

  static Jvm with(String... flags) {
    return new Jvm(List.of(flags));
  }

  /** Returns the jars of the tests' own class path whose names start in some way. */
  static String jars(String regex) {
    return Jdk.path(
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar -> Path.of(jar).getFileName().toString().matches("(" + regex + ").*jar"))
            .toArray());
  }

  /** Returns a library that is too rarely used to be a dependency, with those that it needs. */
  static synchronized String resolve(String coordinates) {
    return Jdk.path(new Maven(Path.of("target/hosts")).classPath(coordinates).toArray());
  }

  Run run(String classPath, Object... mainAndArguments) {
    List<Object> command = new ArrayList<>(flags);
    command.addAll(List.of("-Xverify:all", "-Xss16m", "-Xmx3g", "-XX:ReservedCodeCacheSize=256m"));
    command.addAll(List.of("-cp", Jdk.path(PROGRAMS, classPath)));
    command.addAll(List.of(mainAndArguments));
    return Jdk.current().java(command.toArray());
  }

  /** Returns the lines that the agent printed. */
  static List<String> lines(Run run) {
    return (run.out() + run.err()).lines().filter(line -> line.startsWith("rodata: ")).toList();
  }
}
