package io.github.rodata.gradle;

import static io.github.rodata.testing.Contents.edit;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Rodata;
import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.OversizedSources;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Builds that download real compilers, and fail without the agent. */
@Exhaustive
@ExtendWith(Gradle.Daemons.class)
class AgentIT {
  @TempDir Path project;

  private static void assertTooLarge(Run run, String... methods) {
    assertThat(run.exit()).isNotZero();
    for (String method : methods) {
      assertThat(run.out() + run.err()).contains("Method too large: " + method);
    }
  }

  @Test
  void kotlinLeavesARunningDaemonAndStaysIncremental() throws IOException {
    Sources.copy(Sources.EXAMPLES.resolve("agent"), project);
    edit(project.resolve("build.gradle"), "agent = true", "agent = false");
    assertTooLarge(Gradle.NINE.build(project, "run"), "SquaresKt.<clinit>");

    edit(project.resolve("build.gradle"), "agent = false", "agent = true");
    assertThat(Gradle.NINE.build(project, "run").succeeded()).contains("1234 is 1522756.");

    Path table = project.resolve("build/classes/kotlin/main/SquaresKt.class");
    FileTime written = Files.getLastModifiedTime(table);
    edit(project.resolve("src/main/kotlin/Main.kt"), "1234", "12");
    assertThat(Gradle.NINE.build(project, "run").succeeded())
        .contains("12 is 144.", "Configuration cache entry reused");
    assertThat(Files.getLastModifiedTime(table)).isEqualTo(written);
  }

  @Test
  void groovyZincAndJacocoGetTheAgent() throws IOException {
    Sources.copy(Path.of("src/it/agent"), project);
    OversizedSources.groovy(project);
    OversizedSources.scala(project, 2);
    OversizedSources.tested(project, "InGroovy", "InScala");
    assertTooLarge(
        Gradle.EIGHT.build(project, "classes", "--continue"), "InGroovy.sum", "Large$.sum");

    Gradle.EIGHT.build(project, "classes", "-Pagent").succeeded();
    Path large = project.resolve("build/classes/scala/main/Large$.class");
    FileTime written = Files.getLastModifiedTime(large);
    OversizedSources.scala(project, 1);
    assertThat(Gradle.EIGHT.build(project, "test", "jacocoTestReport", "-Pagent").succeeded())
        .contains(":compileGroovy UP-TO-DATE");
    assertThat(Files.getLastModifiedTime(large)).isEqualTo(written);
    assertThat(project.resolve("build/reports/jacoco/test/jacocoTestReport.csv"))
        .content()
        .containsPattern(OversizedSources.COVERAGE);

    // The agent is an input.
    assertTooLarge(Gradle.EIGHT.build(project, "compileGroovy"), "InGroovy.sum");
  }

  @Test
  void aBuildScriptMayBeOfAnySize() throws IOException {
    Files.writeString(project.resolve("settings.gradle"), "");
    Files.writeString(
        project.resolve("build.gradle"),
        "def sum = 0\n" + "sum += Math.abs(Math.abs(1))\n".repeat(3000) + "println \"sum $sum\"");
    assertTooLarge(Gradle.NINE.build(project, "help"), "");

    String jar =
        System.getProperty("it.directory")
            + "/repository/io/github/rodata/rodata-agent/%1$s/rodata-agent-%1$s.jar"
                .formatted(Rodata.version());
    String flags = "-Dorg.gradle.jvmargs=-XX:TieredStopAtLevel=1 -Xverify:all -javaagent:" + jar;
    assertThat(Gradle.NINE.build(project, "help", flags).succeeded()).contains("sum 3000");
  }
}
