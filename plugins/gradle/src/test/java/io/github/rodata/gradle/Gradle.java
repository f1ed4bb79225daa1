package io.github.rodata.gradle;

import io.github.rodata.testing.Run;
import io.github.rodata.testing.Tools;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;

/** A Gradle to run builds on. Each has a home under {@code target}, and one daemon there. */
enum Gradle {
  NINE("9"),
  EIGHT("8");

  private static final Path WORK = Path.of(System.getProperty("it.directory"));
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private final String tool;
  private final Optional<Path> launcher;
  private boolean started;

  Gradle(String release) {
    tool = "gradle-" + release;
    launcher = Tools.launcher("gradle", release, "gradle");
  }

  /** Runs a build, or skips the test if this Gradle is not to be had. */
  synchronized Run build(Path project, String... arguments) {
    if (launcher.isEmpty()) {
      return Tools.skipWithout(tool);
    }
    started = true;
    List<String> words = new ArrayList<>(List.of("--configuration-cache", "--warning-mode=fail"));
    words.addAll(List.of("--console=plain", "--project-dir=" + project));
    words.add("-Dorg.gradle.jvmargs=-Xmx1g -XX:ReservedCodeCacheSize=256m " + QUICK_START);
    // In case the tests are killed before they stop the daemon.
    words.add("-Dorg.gradle.daemon.idletimeout=180000");
    words.add("-Dmaven.repo.local=" + WORK.resolve("repository"));
    words.addAll(List.of(arguments));
    return run(words);
  }

  /** Stops the daemons once the last test class has run. */
  static final class Daemons implements BeforeAllCallback {
    @Override
    public void beforeAll(ExtensionContext context) {
      AutoCloseable stop = () -> Stream.of(values()).forEach(Gradle::stop);
      context.getRoot().getStore(Namespace.GLOBAL).getOrComputeIfAbsent(Daemons.class, key -> stop);
    }
  }

  private synchronized void stop() {
    if (started) {
      run(List.of("--stop")).succeeded();
      started = false;
    }
  }

  private Run run(List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(launcher.orElseThrow().toString());
    command.add("--gradle-user-home=" + WORK.resolve("homes").resolve(name()));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("GRADLE_OPTS", QUICK_START);
    return Run.of(builder);
  }
}
