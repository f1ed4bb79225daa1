package io.github.rodata.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An installed JDK. */
public record Jdk(Path home, int feature) {
  private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");

  /** Returns the JDK that runs the tests. */
  public static Jdk current() {
    return new Jdk(Path.of(System.getProperty("java.home")), Runtime.version().feature());
  }

  /** Returns the current JDK and those from 17 on in the same folder, one per release, in order. */
  public static List<Jdk> installed() {
    Jdk current = current();
    Map<Integer, Jdk> byFeature = new TreeMap<>(Map.of(current.feature, current));
    try (Stream<Path> siblings = Files.list(current.home.resolve(".."))) {
      for (Path home : siblings.sorted().toList()) {
        Path release = home.resolve("release");
        if (Files.isReadable(release) && Files.isExecutable(home.resolve("bin/javac"))) {
          Matcher version = VERSION.matcher(Files.readString(release));
          int feature = version.find() ? Integer.parseInt(version.group(1)) : 0;
          if (feature >= 17) {
            byFeature.putIfAbsent(feature, new Jdk(home.toRealPath(), feature));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return List.copyOf(byFeature.values());
  }

  /** Joins entries into a class path or a module path. */
  public static String path(Object... entries) {
    return Arrays.stream(entries)
        .map(Object::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Runs one of this JDK's tools, such as {@code javac}. */
  public Run run(String tool, Object... arguments) {
    List<Object> command = new ArrayList<>();
    command.add(home.resolve("bin").resolve(tool));
    command.addAll(Arrays.asList(arguments));
    return Run.of(command.toArray());
  }

  /** Runs {@code java}, set up for a short life. */
  public Run java(Object... arguments) {
    Stream<Object> flags = Stream.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    return run("java", Stream.concat(flags, Arrays.stream(arguments)).toArray());
  }

  @Override
  public String toString() {
    return "JDK " + feature;
  }
}
