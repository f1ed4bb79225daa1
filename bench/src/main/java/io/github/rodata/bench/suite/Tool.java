package io.github.rodata.bench.suite;

import io.github.rodata.bench.baseline.Floor;
import io.github.rodata.cli.Main;
import io.github.rodata.testing.Jdk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A process that turns one jar into another. */
enum Tool {
  FLOOR("the floor"),
  RODATA("rodata"),
  JAR("rodata, without its launcher"),
  PROGUARD("ProGuard 7.7, every pass off");

  private final String label;

  Tool(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  /** Returns whether it takes many times as long as the floor. */
  boolean isSlow() {
    return this == PROGUARD;
  }

  /** Takes JVM options that hold no space. */
  ProcessBuilder process(Session session, Jdk jdk, List<String> jvmOptions, Path in, Path out) {
    List<Object> command = new ArrayList<>();
    if (this == RODATA) {
      command.add(Session.launcher());
    } else {
      command.add(jdk.home().resolve("bin/java"));
      command.addAll(jvmOptions);
    }
    String ownClassPath = System.getProperty("java.class.path");
    List<Object> rewrite = List.of("rewrite", in, "-o", out, "--threshold", 1000);
    switch (this) {
      case FLOOR -> command.addAll(List.of("-cp", ownClassPath, Floor.class.getName(), in, out));
      case RODATA -> command.addAll(rewrite);
      case JAR -> {
        command.addAll(
            Session.root()
                .map(root -> List.<Object>of("-jar", root.resolve("cli/target/rodata.jar")))
                .orElse(List.of("-cp", ownClassPath, Main.class.getName())));
        command.addAll(rewrite);
      }
      case PROGUARD -> {
        List<Path> jars = session.maven().classPath("com.guardsquare:proguard-base:7.7.0");
        command.addAll(List.of("-cp", Jdk.path(jars.toArray()), "proguard.ProGuard"));
        command.addAll(List.of("-injars", "'" + in + "'", "-outjars", "'" + out + "'"));
        Stream.of("shrink", "optimize", "obfuscate", "preverify", "warn", "note")
            .forEach(pass -> command.add("-dont" + pass));
      }
    }
    ProcessBuilder process = new ProcessBuilder(command.stream().map(Object::toString).toList());
    process.environment().put("JAVA_HOME", jdk.home().toString());
    process.environment().put("JAVA_OPTS", String.join(" ", jvmOptions));
    return process;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
