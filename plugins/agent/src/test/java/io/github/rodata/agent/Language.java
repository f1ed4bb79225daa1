package io.github.rodata.agent;

import io.github.rodata.agent.programs.Steps;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The compilers, each in a process of its own. */
enum Language {
  KOTLIN("kotlin", () -> Jvm.jars("kotlin|annotations")),
  SCALA_2("scala", () -> Jvm.jars("scala-|java-diff")),
  SCALA_3("scala", () -> Jvm.resolve("org.scala-lang:scala3-compiler_3:3.7.4")),
  GROOVY_2("groovy", () -> Jvm.resolve("org.codehaus.groovy:groovy:2.4.21")),
  GROOVY_4("groovy", () -> Jvm.jars("groovy")),
  GROOVY_5("groovy", () -> Jvm.resolve("org.apache.groovy:groovy:5.1.3")),
  CLOJURE("clojure", () -> Jvm.jars("clojure|spec|core.specs"));

  private final String folder;
  private final Supplier<String> jars;

  Language(String folder, Supplier<String> jars) {
    this.folder = folder;
    this.jars = jars;
  }

  List<Shape> shapes() throws IOException {
    try (Stream<Path> files = Files.list(Shape.of(folder).template())) {
      return files.sorted().map(Shape::new).toList();
    }
  }

  /** Returns a pattern for its own error. */
  String error() {
    return "(?s).*(Method too large|Method code too large|[Ss]tring too l|is too large).*";
  }

  /** Compiles into a folder, which is on the class path along with some libraries. */
  Run compile(Jvm jvm, List<Path> sources, Path out, String libraries, String... options)
      throws IOException {
    Files.createDirectories(out);
    String host = jars.get();
    String path = Jdk.path(out, Jvm.PROGRAMS, libraries, host);
    List<Object> words =
        new ArrayList<>(
            switch (this) {
              case KOTLIN ->
                  List.of(
                      "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler",
                      "-no-stdlib",
                      "-nowarn",
                      "-cp",
                      Jdk.path(Jvm.PROGRAMS, libraries, Jvm.jars("kotlin-stdlib")),
                      "-d",
                      out);
              case SCALA_2 -> List.of("scala.tools.nsc.Main", "-cp", path, "-d", out);
              case SCALA_3 -> List.of("dotty.tools.dotc.Main", "-classpath", path, "-d", out);
              case GROOVY_2, GROOVY_4, GROOVY_5 ->
                  List.of("io.github.rodata.agent.programs.CompileGroovy", out);
              case CLOJURE -> List.of("-Dclojure.compile.path=" + out, "clojure.lang.Compile");
            });
    words.addAll(List.of(options));
    for (Path source : sources) {
      words.add(this == CLOJURE ? new Shape(source).name() : source);
    }
    return jvm.run(
        switch (this) {
          case CLOJURE -> Jdk.path(path, sources.get(0).getParent());
          case GROOVY_2, GROOVY_4, GROOVY_5 -> path;
          default -> host;
        },
        words.toArray());
  }

  /** Runs compiled classes without the agent, and returns the steps that each took. */
  List<String> start(Path out, String libraries, List<String> classes) {
    List<Object> words = new ArrayList<>(List.of(Steps.class.getName()));
    words.addAll(classes);
    return Jvm.PLAIN
        .run(Jdk.path(out, libraries, jars.get()), words.toArray())
        .succeeded()
        .lines()
        .toList();
  }
}
