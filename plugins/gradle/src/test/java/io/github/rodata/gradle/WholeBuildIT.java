package io.github.rodata.gradle;

import static io.github.rodata.testing.Contents.edit;
import static io.github.rodata.testing.Contents.entry;
import static io.github.rodata.testing.Contents.generatedClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Whole builds, offline, under the {@code gradle} that is on the path. */
@Execution(ExecutionMode.CONCURRENT)
class WholeBuildIT {
  private static final Path EXAMPLES = Path.of("../../examples");
  private static final Path REPOSITORY = Path.of(System.getProperty("it.directory"), "repository");
  private static final Optional<Path> GRADLE =
      Stream.of(System.getenv("PATH").split(File.pathSeparator))
          .map(folder -> Path.of(folder, File.separatorChar == '/' ? "gradle" : "gradle.bat"))
          .filter(Files::isExecutable)
          .findFirst();

  @TempDir Path project;
  @TempDir Path gradleHome;

  @BeforeEach
  void needsGradle() {
    assumeTrue(GRADLE.isPresent(), "gradle is not on the path");
  }

  @Test
  void exampleIsUpToDateThenCachedAndFollowsItsOptions() throws IOException {
    copy(EXAMPLES.resolve("gradle"), "");
    Path jar = project.resolve("build/libs/motto-rodata.jar");
    gradle("assemble", "--build-cache").succeeded();
    assertThat(java(jar, "com.example.Motto")).startsWith("A constant that is never read");
    assertThat(entry(jar, "com/example/Motto.class")).doesNotContain("never read");
    assertThat(gradle("assemble").succeeded()).contains(":rodataJar UP-TO-DATE");

    byte[] first = Files.readAllBytes(jar);
    Files.delete(jar);
    assertThat(gradle("assemble", "--build-cache").succeeded()).contains(":rodataJar FROM-CACHE");
    assertThat(jar).hasBinaryContent(first);

    edit(project.resolve("build.gradle"), "threshold = 100", "threshold = \"off\"");
    gradle("assemble", "--build-cache").succeeded();
    assertThat(entry(jar, "com/example/Motto.class")).contains("never read");
  }

  @Test
  void javacPluginFormatsAndFurtherTasks() throws IOException {
    copy(Path.of("src/it/features"), "");
    copy(EXAMPLES.resolve("javac-maven/src"), "src");
    copy(EXAMPLES.resolve("literal-format/app"), "src/main/java");
    copy(EXAMPLES.resolve("literal-format/src"), "format/src");
    Path plain = project.resolve("build/libs/features.jar");
    Path jar = project.resolve("build/libs/features-rodata.jar");
    gradle("assemble", "rodataWar", "rodataAnalyze").succeeded();
    assertThat(java(jar, "com.example.Main")).startsWith("102400 characters");
    // Neither the runtime jar nor the format is on this class path.
    assertThat(java(jar, "Request")).startsWith("GET /index.html HTTP/1.1\r\nHost:");
    Path war = project.resolve("build/libs/features-rodata.war");
    assertThat(entry(war, "WEB-INF/classes/com/example/Schema.class")).doesNotContain("planets");
    assertThat(project.resolve("build/reports/rodata.json")).content().contains("features.jar");
    assertThat(project.resolve("build/reports/rodata/rodataAnalyze.html"))
        .content()
        .contains("<html");
    List<String> firstClasses = generatedClasses(plain);

    // Asks for what Gradle 4.10 and later do by default.
    edit(
        project.resolve("build.gradle"),
        "rodataAnalyze {",
        "compileJava.options.incremental = true\nrodataAnalyze {");
    edit(project.resolve("src/main/java/com/example/Schema.java"), "Earth", "Earth!");
    gradle("assemble").succeeded();
    assertThat(java(jar, "com.example.Main")).startsWith("104448 characters");
    assertThat(generatedClasses(plain)).hasSameSizeAs(firstClasses).isNotEqualTo(firstClasses);
    assertThat(gradle("assemble").succeeded()).contains(":rodataJar UP-TO-DATE");
  }

  private Run gradle(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(GRADLE.orElseThrow().toString());
    command.addAll(List.of("--offline", "--no-daemon", "--console=plain"));
    command.add("--gradle-user-home=" + gradleHome);
    command.add("-Dmaven.repo.local=" + REPOSITORY);
    command.add("-Douter.repository=" + System.getProperty("outer.repository"));
    command.add("--init-script=" + Path.of("src/it/init.gradle").toAbsolutePath());
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(project.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("GRADLE_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    return Run.of(builder);
  }

  private static String java(Path jar, String mainClass) {
    return Jdk.current().java("-cp", jar, mainClass).succeeded();
  }

  private void copy(Path from, String to) throws IOException {
    try (Stream<Path> paths = Files.walk(from)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        Path name = from.relativize(file);
        if (!name.startsWith("build") && !name.startsWith(".gradle")) {
          Path target = project.resolve(to).resolve(name);
          Files.createDirectories(target.getParent());
          Files.copy(file, target);
        }
      }
    }
  }
}
