package io.github.rodata.javac;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Sources in a folder, and the classes compiled from them. In a source, <code>{a*70000}</code>
 * stands for 70,000 times {@code a}.
 */
final class Project {
  static final Path JAR = Path.of(System.getProperty("plugin.jar"));
  static final String EACH_JDK = "io.github.rodata.testing.Jdk#installed";

  private static final Pattern REPEAT = Pattern.compile("\\{([^{}*]+)\\*(\\d+)}");

  private final Jdk jdk;
  private final Path root;
  private final List<String> pending = new ArrayList<>();

  Project(Jdk jdk, Path root) {
    this.jdk = jdk;
    this.root = root;
  }

  static String expand(String text) {
    return REPEAT
        .matcher(text)
        .replaceAll(
            run -> Matcher.quoteReplacement(run.group(1).repeat(Integer.parseInt(run.group(2)))));
  }

  /** The reverse of {@link #expand}, which keeps a failure readable. */
  static String abbreviate(String text) {
    StringBuilder result = new StringBuilder();
    int end;
    for (int start = 0; start < text.length(); start = end) {
      char c = text.charAt(start);
      end = start;
      while (end < text.length() && text.charAt(end) == c) {
        end++;
      }
      int length = end - start;
      result.append(length < 100 ? text.substring(start, end) : "{" + c + "*" + length + "}");
    }
    return result.toString();
  }

  /** Writes a source, for the next compilation. */
  Project source(String path, String text) {
    return verbatim(path, expand(text));
  }

  Project verbatim(String path, String text) {
    Jars.unpack(sources(), Map.of(path, text.getBytes(UTF_8)));
    pending.add(sources().resolve(path).toString());
    return this;
  }

  Path sources() {
    return root.resolve("src");
  }

  Path out() {
    return root.resolve("out");
  }

  /** Compiles, with the plugin, and expects silence. */
  Project compile(Object... options) {
    Run run = tryCompile(options);
    assertThat(abbreviate(run.err())).isEmpty();
    assertThat(run.exit()).isZero();
    return this;
  }

  Run tryCompile(Object... options) {
    Stream<Object> plugin =
        Stream.of("-XDaccessInternalAPI", "-processorpath", JAR, "-Xplugin:rodata");
    return javac(Stream.concat(plugin, Stream.of(options)).toArray());
  }

  /** Compiles the sources written since the last time, with no options but these and the paths. */
  Run javac(Object... options) {
    List<String> arguments = new ArrayList<>();
    Stream.concat(Stream.of("-encoding", "UTF-8", "-d", out(), "-cp", out()), Stream.of(options))
        .forEach(option -> arguments.add(option.toString()));
    arguments.addAll(pending);
    pending.clear();
    return CompileServer.javac(jdk, arguments);
  }

  /** Runs a main class, and returns its output abbreviated. */
  String run(String mainClass) {
    return abbreviate(jdk.java("-ea", "-cp", out(), mainClass).succeeded());
  }

  SortedMap<String, byte[]> classes() {
    SortedMap<String, byte[]> classes = new TreeMap<>();
    if (!Files.exists(out())) {
      return classes;
    }
    try (Stream<Path> files = Files.walk(out())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        classes.put(out().relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
      }
      return classes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the paths of the holders, without the decoders. */
  List<String> holders() {
    return classes().keySet().stream()
        .filter(path -> path.contains("$Rodata$") && !path.contains("$Rodata$D"))
        .toList();
  }
}
