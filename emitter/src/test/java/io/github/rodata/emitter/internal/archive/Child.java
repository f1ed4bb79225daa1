package io.github.rodata.emitter.internal.archive;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Runs the real engine in a JVM of its own. */
final class Child {
  static final Options OPTIONS = Options.builder().threshold(Threshold.of(100)).build();

  private Child() {}

  /** Rewrites the first argument to the second. Exits with 3 on a refusal, as a crash gives 1. */
  public static void main(String[] arguments) {
    try {
      Rodata.rewrite(Path.of(arguments[0]), Path.of(arguments[1]), OPTIONS);
    } catch (RodataException e) {
      System.err.print(e.getMessage());
      System.exit(3);
    }
  }

  /** Returns the command that runs {@link #main} in a small heap. */
  static List<String> command(Path input, Path output, String... flags) {
    List<String> command = new ArrayList<>();
    command.add(Jdk.current().home().resolve("bin/java").toString());
    Collections.addAll(command, "-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData");
    Collections.addAll(command, flags);
    Collections.addAll(command, "-cp", System.getProperty("java.class.path"));
    Collections.addAll(command, Child.class.getName(), input.toString(), output.toString());
    return command;
  }

  static Run rewrite(Path input, Path output, String... flags) {
    return Run.of(new ProcessBuilder(command(input, output, flags)));
  }
}
