package io.github.rodata.cli;

import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;

/** Small programs to run the command on. */
final class Samples {
  static final String TABLE = "<td>row & column</td>".repeat(2_500);

  /** Prints a private table that pays to move, and has a public constant that needs a flag. */
  private static final Map<String, byte[]> LARGE =
      Javac.compile(
          """
          package p;
          public class App {
            private static final String TABLE = "%s";
            private static final char[] UNPACKED = TABLE.toCharArray();
            public static void main(String[] args) { System.out.print(UNPACKED); }
          }
          """
              .formatted(TABLE),
          "package q;\npublic class Api { public static final String SCHEMA = \"%s\"; }"
              .formatted("schema;".repeat(9_000)));

  private static final Map<String, byte[]> SMALL =
      Javac.compile("package p;\npublic class Hi { String hi() { return \"Hello.\"; } }");

  private Samples() {}

  static Path large(Path jar) {
    return Jars.write(jar, LARGE);
  }

  /** Has enough tables for the verdict on memory to be yes. */
  static Path worthwhile(Path jar) {
    String source = "class T%d { static char[] table = \"%<d%s\".toCharArray(); }";
    return Jars.write(
        jar,
        Javac.compile(
            IntStream.range(0, 4)
                .mapToObj(i -> source.formatted(i, TABLE))
                .toArray(String[]::new)));
  }

  static Path small(Path jar) {
    return Jars.write(jar, SMALL);
  }
}
