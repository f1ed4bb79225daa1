package io.github.rodata.emitter.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rule G10, in a JVM of its own, where the JDK's inflater is not yet initialized. */
@Tag("G10")
class StackOverflowTest {
  /** Tries the first load at every depth, from the very end of the stack upward. */
  private static final String SOURCE =
      """
      public class A {
        static String one() { return "%s"; }
        static String other() { return "%s"; }
        static int[] table() { return new int[] {%s}; }
        static int climb() {
          try {
            return climb();
          } catch (StackOverflowError e) {
            return one().length() + other().length() + table().length;
          }
        }
        public static void main(String[] arguments) throws Exception {
          // With the classes loaded, the stack overflows within the load, and not in the loader.
          for (String file : new java.io.File(arguments[0]).list()) {
            if (file.endsWith(".class")) {
              Class.forName(file.replace(".class", ""), false, A.class.getClassLoader()).getMethods();
            }
          }
          System.out.print(climb());
        }
      }
      """;

  @ParameterizedTest
  @CsvSource({"AUTO, CLASS", "AUTO, RESOURCE", "GROUPED, CLASS", "LAZY, CLASS", "WEAK, CLASS"})
  void aLoadThatOverflowedIsTriedAgain(Strategy strategy, Storage storage, @TempDir Path folder) {
    String source = SOURCE.formatted("one ".repeat(1000), "漢字".repeat(1000), "7,".repeat(200));
    Options.Builder options = Rewrite.above(100).strategy(strategy).storage(storage);
    Rewrite rewrite = Rewrite.of(Javac.compile(source), options);
    Jars.unpack(folder, rewrite.after());

    assertThat(rewrite.findings()).hasSize(3).allMatch(finding -> finding.stays() == null);
    assertThat(Jdk.current().java("-Xss256k", "-cp", folder, "A", folder).succeeded())
        .isEqualTo("6200");
  }
}
