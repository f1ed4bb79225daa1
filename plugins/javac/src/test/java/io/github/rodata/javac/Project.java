package io.github.rodata.javac;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Exhaustive;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/**
 * Sources in a folder, and the classes compiled from them. In a source, <code>{a*70000}</code>
 * stands for 70,000 times {@code a}.
 */
final class Project {
  /** The jar, or, for the tests that run before there is one, the classes that go into it. */
  static final String PLUGIN = System.getProperty("plugin.jar", unpackedPlugin());

  static final String EACH_JDK = "io.github.rodata.testing.Jdk#each";
  static final String SLOW_TEST_JDKS = "io.github.rodata.javac.Project#slowTestJdks";

  private static final Pattern REPEAT = Pattern.compile("\\{([^{}*]+)\\*(\\d+)}");

  private final Jdk jdk;
  private final Path root;
  private final List<String> pending = new ArrayList<>();
  private String plugin = "-Xplugin:rodata";

  Project(Jdk jdk, Path root) {
    this.jdk = jdk;
    this.root = root;
  }

  private static String unpackedPlugin() {
    return Jdk.path(
        Path.of("target/services").toAbsolutePath(), System.getProperty("java.class.path"));
  }

  static List<Jdk> slowTestJdks() {
    return Exhaustive.ON ? Jdk.each() : List.of(Jdk.current());
  }

  /** Returns a file that the build fetched for the tests. */
  static Path input(String name) {
    return Path.of(System.getProperty("inputs"), name);
  }

  /** Returns copies of a line, in which {@code #} stands for the number of the copy. */
  static String lines(int count, String line) {
    return IntStream.range(0, count)
        .mapToObj(number -> line.replace("#", Integer.toString(number)) + "\n")
        .collect(Collectors.joining());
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

  /** Takes every source that a tool has put into the folder, for the next compilation. */
  Project allSources() {
    try (Stream<Path> files = Files.walk(sources())) {
      pending.clear();
      files
          .map(Path::toString)
          .filter(name -> name.endsWith(".java"))
          .sorted()
          .forEach(pending::add);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Project methodLimit(int bytes) {
    plugin = "-Xplugin:rodata method-limit=" + bytes;
    return this;
  }

  Project verbose() {
    return argument("verbose");
  }

  Project argument(String word) {
    plugin += " " + word;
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
    assertThat(abbreviate(run.err()).lines().filter(line -> !line.startsWith("Note: "))).isEmpty();
    assertThat(run.exit()).isZero();
    return this;
  }

  Run tryCompile(Object... options) {
    Stream<Object> loading = Stream.of("-XDaccessInternalAPI", "-processorpath", PLUGIN, plugin);
    return javac(Stream.concat(loading, Stream.of(options)).toArray());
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
  String run(Object... optionsAndClass) {
    Stream<Object> command =
        Stream.concat(Stream.of("-ea", "-cp", out()), Stream.of(optionsAndClass));
    return abbreviate(jdk.java(command.toArray()).succeeded());
  }

  ClassNode read(String path) {
    try {
      ClassNode type = new ClassNode();
      new ClassReader(Files.readAllBytes(out().resolve(path))).accept(type, 0);
      return type;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the pieces in all classes, each as {@code CLASS.METHOD}. */
  List<String> pieces() {
    return classes().keySet().stream()
        .filter(path -> path.endsWith(".class"))
        .map(this::read)
        .flatMap(type -> type.methods.stream().map(method -> type.name + "." + method.name))
        .filter(name -> name.matches(".*\\..*\\$rodata\\$piece\\d+"))
        .toList();
  }

  /** Returns how many differently named methods have pieces. */
  long splitMethods() {
    return pieces().stream()
        .map(name -> name.replaceAll("\\$rodata\\$(piece)?\\d+", ""))
        .distinct()
        .count();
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
        .filter(path -> path.contains("$Rodata$") && !path.contains("$D"))
        .toList();
  }
}
