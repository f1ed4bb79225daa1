package io.github.rodata.emitter;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.runtime.ArrayDecoder;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the specification shows of arrays is what happens. */
class SpecificationExamplesTest {
  @TempDir Path folder;

  @Tag("R12")
  @Test
  void aStoreThatIsNotConstantStays() {
    Map<String, byte[]> files =
        rewrite(
            """
            static int next() { return 5; }
            static final int[] FIRST = {2, 3, next(), 7};
            static Object f() { return FIRST; }
            """);
    MemoryLoader loader = new MemoryLoader(files);
    String holder = holder(files, 'A').replace(".class", "");

    assertThat((int[]) loader.call("A", "f")).containsExactly(2, 3, 5, 7);
    assertThat((int[]) loader.call(holder, "ajc$get", 0)).containsExactly(2, 3, 0, 7);
  }

  @Tag("R13")
  @Test
  void codeThatRunsAgainCopiesALargeArrayAndKeepsItsStoresForASmallOne() {
    int[] numbers = IntStream.range(0, 256).toArray();
    String listed = IntStream.of(numbers).mapToObj(Integer::toString).collect(joining(","));
    Map<String, byte[]> files = rewrite("static Object f() { return new int[] {" + listed + "}; }");
    MemoryLoader loader = new MemoryLoader(files);

    ((int[]) loader.call("A", "f"))[1] = -1;

    assertThat((int[]) loader.call("A", "f")).isEqualTo(numbers);
    assertThat(holder(files, 'T')).isNotEmpty();
    assertThat(rewrite("int[] origin() { return new int[] {1, 2, 3}; }"))
        .containsOnlyKeys("A.class");
  }

  @Tag("F9")
  @Test
  void aBlobThatIsSpelledOutFromTheRuleDecodes() {
    String blob =
        "00000002 00000000"
            + "00 00000009 1203 0102 0301 00 0603" // the layout
            + "00 00000003 6162 63" // the rests of the strings
            + "11 00000003 010203"; // one plane, with a lag of 1

    assertThat(ArrayDecoder.arrays(HexFormat.of().parseHex(blob.replace(" ", ""))))
        .isEqualTo(new Object[] {new String[] {"ab", "ac", null}, new short[] {1, 3, 6}});
  }

  private Map<String, byte[]> rewrite(String members) {
    Path jar = Jars.write(folder.resolve("a.jar"), Javac.compile("class A { " + members + " }"));
    Rodata.rewrite(jar, jar, Options.builder().threshold(Threshold.of(0)).build());
    return Jars.read(jar);
  }

  private static String holder(Map<String, byte[]> files, char tag) {
    return files.keySet().stream().filter(name -> name.contains("$" + tag)).collect(joining());
  }
}
