package io.github.rodata.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Sources for a build with the agent. Each class has a method {@code sum} that returns 3,000. */
public final class OversizedSources {
  private static final String STEPS =
      "sum += Math.abs(Math.abs(Math.abs(Math.abs(Math.abs(Math.abs(Math.abs(1)))))));\n"
          .repeat(3000);

  /** What JaCoCo's CSV has for {@code InJava}: no instruction missed, and every other branch. */
  public static final String COVERAGE = "InJava,0,\\d+,3000,3000,";

  private OversizedSources() {}

  /** Writes {@code InKotlin}. */
  public static void kotlin(Path project) throws IOException {
    write(
        project,
        "main/kotlin/InKotlin.kt",
        "object InKotlin { @JvmStatic fun sum(): Int { var sum = 0\n" + STEPS + "return sum } }");
  }

  /** Writes {@code InGroovy}. */
  public static void groovy(Path project) throws IOException {
    write(
        project,
        "main/groovy/InGroovy.groovy",
        "class InGroovy { static int sum() { int sum = 0\n" + STEPS + "sum } }");
  }

  /** Writes {@code InScala}, whose sum a second file multiplies. */
  public static void scala(Path project, int factor) throws IOException {
    write(
        project,
        "main/scala/Large.scala",
        "object Large { def sum(): Int = { var sum = 0\n" + STEPS + "sum } }");
    write(
        project,
        "main/scala/InScala.scala",
        "object InScala { def sum(): Int = " + factor + " * Large.sum() }");
  }

  /**
   * Writes {@code InJava}, which fits until JaCoCo adds its probes, and a test of it and others.
   */
  public static void tested(Path project, String... others) throws IOException {
    String steps = "if (Math.abs(Math.abs(Math.abs(sum))) >= 0) sum++;\n";
    write(
        project,
        "main/java/InJava.java",
        "interface InJava { static int sum() { int sum = 0;\n"
            + steps.repeat(3000)
            + "return sum; } }");
    StringBuilder test =
        new StringBuilder("public class SumTest { @org.junit.Test public void sums() {\n");
    for (String type : Stream.concat(Stream.of("InJava"), Stream.of(others)).toList()) {
      test.append("org.junit.Assert.assertEquals(3000, ").append(type).append(".sum());\n");
    }
    write(project, "test/java/SumTest.java", test + "} }");
  }

  private static void write(Path project, String name, String source) throws IOException {
    Path file = project.resolve("src").resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, source);
  }
}
