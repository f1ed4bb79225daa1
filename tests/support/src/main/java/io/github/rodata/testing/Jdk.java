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
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A JDK. Using one that is not installed skips the test. */
public record Jdk(Path home, int feature) {
  private static final List<Integer> SUPPORTED = List.of(17, 21, 25);
  private static final Path MISSING = Path.of("");

  /** Reads the file {@code release} or, as a JDK 8 may have none, the name of the folder. */
  private static final Pattern VERSION =
      Pattern.compile("(?m)^(?:JAVA_VERSION=\"(?:1\\.)?|openjdk-)(\\d+)");

  /** Returns the JDK that runs the tests. */
  public static Jdk current() {
    return new Jdk(Path.of(System.getProperty("java.home")), Runtime.version().feature());
  }

  /** Returns each JDK that rodata supports, installed or not, and any other from 17 on. */
  public static List<Jdk> each() {
    SortedMap<Integer, Jdk> all = byFeature().tailMap(17);
    SUPPORTED.forEach(feature -> all.putIfAbsent(feature, new Jdk(MISSING, feature)));
    return List.copyOf(all.values());
  }

  /** Returns those of {@link #each} that are installed, for cases that any one of them can run. */
  public static List<Jdk> installed() {
    return List.copyOf(byFeature().tailMap(17).values());
  }

  /** Returns the JDK of one release, which may be older than 17. */
  public static Jdk of(int feature) {
    return byFeature().getOrDefault(feature, new Jdk(MISSING, feature));
  }

  @Override
  public Path home() {
    return home.equals(MISSING) ? Tools.skipWithout("openjdk-" + feature) : home;
  }

  /** Looks beside the current JDK, and among the {@link Tools}. */
  private static SortedMap<Integer, Jdk> byFeature() {
    Jdk current = current();
    SortedMap<Integer, Jdk> byFeature = new TreeMap<>(Map.of(current.feature, current));
    List<Path> folders = new ArrayList<>(Tools.children(current.home.resolve("..")));
    folders.addAll(Tools.folders());
    try {
      for (Path folder : folders) {
        Path javac = folder.resolve("bin/javac");
        if (Files.isExecutable(javac)) {
          // In a conda environment, bin holds only links into the JDK.
          Path home = javac.toRealPath().resolveSibling("..").normalize();
          Path release = home.resolve("release");
          String text = Files.isReadable(release) ? Files.readString(release) : "";
          Matcher version = VERSION.matcher(text + "\n" + folder.getFileName());
          if (version.find()) {
            int feature = Integer.parseInt(version.group(1));
            byFeature.putIfAbsent(feature, new Jdk(home, feature));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return byFeature;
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
    command.add(home().resolve("bin").resolve(tool));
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
