package io.github.rodata.emitter.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Options;
import io.github.rodata.testing.Javac;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Map;

/** A small program with large literals. */
final class Program {
  static final Options OPTIONS = Child.OPTIONS;
  static final String TEXT = "Sphinx of black quartz, judge my vow. ".repeat(5);

  static final Map<String, byte[]> CLASSES =
      Javac.compile(
          """
          package p;

          public class Main {
            private static final String TABLE = "%1$s";

            interface Text {
              default String text(int n) {
                try {
                  return switch (n) { case 0 -> "%1$s!"; case 9 -> TABLE; default -> "%1$s?" + n; };
                } catch (IllegalStateException e) {
                  return null;
                }
              }
            }

            @Deprecated(since = "1")
            public static String run() {
              return TABLE.concat(new Text() {}.text(0));
            }
          }
          """
              .formatted(TEXT));

  private Program() {}

  /** Loads the program from a jar or a directory, and checks what it returns. */
  static void assertRuns(Path classPath) throws Exception {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classPath.toUri().toURL()}, null)) {
      assertThat(loader.loadClass("p.Main").getMethod("run").invoke(null))
          .isEqualTo(TEXT + TEXT + "!");
    }
  }
}
