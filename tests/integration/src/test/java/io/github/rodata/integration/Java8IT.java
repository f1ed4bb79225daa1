package io.github.rodata.integration;

import static io.github.rodata.integration.Sample.assertPrinted;
import static io.github.rodata.integration.Sample.assertTextLeft;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Rodata;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What was built for Java 8 still runs on a real one after a rewrite. */
class Java8IT extends InWorkspace {
  private static final Path RUNTIME = Build.product("runtime", "rodata-runtime");
  private static final Map<String, byte[]> SAMPLE = compile(8, Sample.source("app", "Main", "old"));

  private Jdk java8;

  @BeforeEach
  void needsJava8() {
    java8 = new Jdk(Jdk.of(8).home(), 8);
  }

  @ParameterizedTest
  @MethodSource("everySetting")
  void eachStrategyAndStorageRunsFromAJarAndAFolder(Setting setting) {
    Path jar = workspace.rewrite(workspace.jar("app.jar", SAMPLE, "Main-Class: app.Main"), setting);
    assertTextLeft(Jars.read(jar).get("app/Main.class"));
    assertPrinted(java8.java("-jar", jar), "old");
    Path folder = workspace.rewrite(Jars.unpack(workspace.newFolder(), SAMPLE), setting);
    assertPrinted(java8.java("-cp", folder, "app.Main"), "old");
  }

  /** Java 8 sees nothing under META-INF/versions, not even a holder that both classes use. */
  @ParameterizedTest
  @MethodSource("storages")
  void theBaseOfAMultiReleaseJarIsComplete(Setting setting) {
    Map<String, byte[]> entries = new TreeMap<>(SAMPLE);
    compile(11, Sample.source("app", "Main", "new"))
        .forEach((name, bytes) -> entries.put("META-INF/versions/11/" + name, bytes));
    Path jar = workspace.rewrite(workspace.jar("app.jar", entries, "Multi-Release: true"), setting);
    assertPrinted(java8.java("-cp", jar, "app.Main"), "old");
    assertPrinted(Jdk.current().java("-cp", jar, "app.Main"), "new");
  }

  @ParameterizedTest
  @MethodSource("storages")
  void byteLiteralsAreTheSameFromTheRuntimeAndFromTheDataSection(Setting setting) {
    String source =
        """
        import io.github.rodata.Literals;
        public class Bytes {
          public static void main(String[] args) {
            System.out.println(java.util.Arrays.hashCode(Literals.utf8("%s")));
            java.nio.ByteBuffer buffer = Literals.readOnly(Literals.hex("%s"));
            System.out.println(buffer.remaining() + " " + buffer.get(1) + " " + buffer.isReadOnly());
          }
        }
        """;
    Path jar =
        workspace.jar("bytes.jar", compile(8, source.formatted(Sample.SHARED, "007f".repeat(500))));
    String[] expected = {"" + Arrays.hashCode(Sample.SHARED.getBytes(UTF_8)), "1000 127 true"};
    for (Object path : List.of(Jdk.path(jar, RUNTIME), workspace.rewrite(jar, setting))) {
      assertThat(java8.java("-cp", path, "Bytes").succeeded().lines()).containsExactly(expected);
    }
  }

  @ParameterizedTest
  @MethodSource("storages")
  void arraysOfEveryTypeAreTheSame(Setting setting) {
    StringJoiner arrays = new StringJoiner(", ");
    for (String type : List.of("byte", "short", "char", "int", "long", "float", "double")) {
      arrays.add(array(type, i -> "(" + type + ") " + i * 40_503));
    }
    arrays.add(array("boolean", i -> "" + (i % 3 > 0)));
    arrays.add(array("String", i -> "\"word" + i + "\""));
    arrays.add(array("int[]", i -> "{" + i + ", 7}"));
    String source =
        """
        public class Tables {
          static final Object[] ALL = {%s};
          public static void main(String[] args) {
            System.out.print(java.util.Arrays.deepHashCode(ALL));
          }
        }
        """;
    Map<String, byte[]> classes = compile(8, source.formatted(arrays));
    Path jar = workspace.jar("tables.jar", classes);
    Path rewritten = workspace.newFolder().resolve("tables.jar");
    Rodata.rewrite(jar, rewritten, setting.options());
    assertThat(Jars.read(rewritten).get("Tables.class").length)
        .isLessThan(classes.get("Tables.class").length / 10);
    assertThat(java8.java("-cp", rewritten, "Tables").succeeded())
        .isEqualTo(java8.java("-cp", jar, "Tables").succeeded());
  }

  private static String array(String type, IntFunction<String> element) {
    return IntStream.range(0, 200)
        .mapToObj(element)
        .collect(joining(", ", "new " + type + "[] {", "}"));
  }

  @ParameterizedTest
  @EnumSource(names = {"RSYNTAXTEXTAREA", "SHARDINGSPHERE", "GUAVA"})
  void publicJarsDoTheSameWork(Corpus corpus) {
    corpus.assertWorksOnOlder(workspace.rewrite(corpus.jar(), Setting.at(20)), java8, workspace);
  }

  private static Map<String, byte[]> compile(int release, String source) {
    return Javac.compile(List.of("--release", "" + release, "-cp", RUNTIME.toString()), source);
  }
}
