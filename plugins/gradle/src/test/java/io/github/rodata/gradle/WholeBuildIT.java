package io.github.rodata.gradle;

import static io.github.rodata.gradle.Sources.EXAMPLES;
import static io.github.rodata.testing.Contents.edit;
import static io.github.rodata.testing.Contents.entry;
import static io.github.rodata.testing.Contents.generatedClasses;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.HotProgram;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.LongMethod;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Scripts that every supported Gradle runs, built offline. */
@ExtendWith(Gradle.Daemons.class)
@Execution(ExecutionMode.CONCURRENT)
class WholeBuildIT {
  @TempDir Path project;

  @ParameterizedTest
  @EnumSource
  void exampleIsUpToDateThenCachedAndFollowsItsOptions(Gradle gradle) throws IOException {
    copy(EXAMPLES.resolve("gradle"), "");
    Path jar = project.resolve("build/libs/motto-rodata.jar");
    build(gradle, "assemble", "--build-cache").succeeded();
    assertThat(java(jar, "com.example.Motto")).startsWith("A constant that is never read");
    assertThat(entry(jar, "com/example/Motto.class")).doesNotContain("never read");
    assertThat(build(gradle, "assemble").succeeded()).contains(":rodataJar UP-TO-DATE");

    byte[] first = Files.readAllBytes(jar);
    Files.delete(jar);
    assertThat(build(gradle, "assemble", "--build-cache").succeeded())
        .contains(":rodataJar FROM-CACHE");
    assertThat(jar).hasBinaryContent(first);

    edit(project.resolve("build.gradle"), "threshold = 100", "threshold = \"off\"");
    build(gradle, "assemble", "--build-cache").succeeded();
    assertThat(entry(jar, "com/example/Motto.class")).contains("never read");
  }

  @ParameterizedTest
  @EnumSource
  void javacPluginFormatsAndFurtherTasks(Gradle gradle) throws IOException {
    copy(Path.of("src/it/features"), "");
    copy(EXAMPLES.resolve("javac-maven/src"), "src");
    copy(EXAMPLES.resolve("literal-format/app"), "src/main/java");
    copy(EXAMPLES.resolve("literal-format/src"), "format/src");
    LongMethod.write(project.resolve("src/main/java"));
    Path plain = project.resolve("build/libs/features.jar");
    Path jar = project.resolve("build/libs/features-rodata.jar");
    assertThat(build(gradle, "assemble", "rodataWar", "rodataAnalyze", "rodataCheck").succeeded())
        .contains("Nothing above 90%");
    assertThat(java(jar, "com.example.Main")).startsWith("102400 characters");
    assertThat(LongMethod.isSplit(plain)).isTrue();
    // Neither the runtime jar nor the format is on this class path.
    assertThat(java(jar, "Request")).startsWith("GET /index.html HTTP/1.1\r\nHost:");
    Path war = project.resolve("build/libs/features-rodata.war");
    assertThat(entry(war, "WEB-INF/classes/com/example/Schema.class")).doesNotContain("planets");
    assertThat(project.resolve("build/reports/rodata.json")).content().contains("features.jar");
    assertThat(project.resolve("build/reports/rodata/rodataAnalyze.html"))
        .content()
        .contains("<html");
    List<String> firstClasses = generatedClasses(plain);

    edit(project.resolve("src/main/java/com/example/Schema.java"), "Earth", "Earth!");
    build(gradle, "assemble").succeeded();
    assertThat(java(jar, "com.example.Main")).startsWith("104448 characters");
    assertThat(generatedClasses(plain)).hasSameSizeAs(firstClasses).isNotEqualTo(firstClasses);
    assertThat(build(gradle, "assemble").succeeded()).contains(":rodataJar UP-TO-DATE");
  }

  @ParameterizedTest
  @EnumSource
  void jarsKeepTheirNeighboursAndTheirPlacesInAnIsolatedProject(Gradle gradle) throws IOException {
    copy(Path.of("src/it/neighbours"), "");
    library("unchanged", "short", "first.jar");
    library("changed", "long enough to move", "missing.jar sub/second%20one.jar renamed.jar");
    library("renamed", "long enough to move", "changed.jar");
    library("first", "short", "");
    Files.move(
        library("second", "short", ""),
        Files.createDirectory(project.resolve("libs/sub")).resolve("second one.jar"));
    Files.writeString(
        Files.createDirectories(project.resolve("src/main/java")).resolve("Main.java"),
        """
        public class Main {
          public static void main(String[] args) throws Exception {
            for (String name : "unchanged changed renamed first second".split(" ")) {
              String file = Main.class.getResource("/" + name + "/Text.class").toString();
              System.out.println(name + (file.contains("/libs/") ? " in place" : " copied"));
            }
          }
        }
        """);

    String isolated = "-Dorg.gradle.unsafe.isolated-projects=true";
    assertThat(build(gradle, "run", "distZip", "publish", isolated).succeeded().lines())
        .contains(
            "unchanged in place",
            "first in place",
            "second in place",
            "changed copied",
            "renamed copied");

    Map<String, byte[]> zip = Jars.read(project.resolve("build/distributions/app-1.0.zip"));
    assertThat(zip.keySet())
        .filteredOn(name -> name.endsWith(".jar"))
        .map(name -> name.substring("app-1.0/".length()))
        .containsExactlyInAnyOrder(
            "app-1.0.jar", "lib/unchanged.jar", "lib/ext/changed.jar", "lib/other.jar");
    Path moved = Files.write(project.resolve("moved.jar"), zip.get("app-1.0/lib/ext/changed.jar"));
    assertThat(generatedClasses(moved)).isNotEmpty();
    assertThat(project.resolve("build/repository/com/example/app/1.0/app-1.0-rodata.jar")).exists();
  }

  private Path library(String name, String text, String classPath) throws IOException {
    Map<String, byte[]> entries =
        Javac.compile(
            "package %s;\npublic class Text { String get() { return \"%s\"; } }"
                .formatted(name, text));
    entries.put("META-INF/MANIFEST.MF", ("Class-Path: " + classPath + "\n").getBytes(UTF_8));
    return Jars.write(
        Files.createDirectories(project.resolve("libs")).resolve(name + ".jar"), entries);
  }

  @Test
  void oneRecordingServesTheJarAndEveryLibrary() throws IOException {
    copy(Path.of("src/it/recorded"), "");
    HotProgram.record(
        Files.createDirectory(project.resolve("libs")).resolve("hot.jar"),
        project.resolve("app.jfr"));
    Path idle = library("idle", "long enough to move", "");
    Map<String, byte[]> entries = Jars.read(idle);
    entries.put("META-INF/BOOT.SF", new byte[0]);
    Jars.write(idle, entries);

    String log = build(Gradle.NINE, "installDist", "rodataJar", "rodataAnalyze").succeeded();

    Path lib = project.resolve("build/install/app/lib");
    assertThat(entry(lib.resolve("hot.jar"), "Hot.class"))
        .contains("hot$rodata")
        .doesNotContain("cold$rodata");
    assertThat(generatedClasses(lib.resolve("idle.jar"))).isNotEmpty();
    assertThat(log).contains("Speed: yes", "the recording has no class of this input");
  }

  private Run build(Gradle gradle, String... arguments) {
    List<String> words = new ArrayList<>(List.of(arguments));
    words.add("--offline");
    words.add("-Douter.repository=" + System.getProperty("outer.repository"));
    words.add("--init-script=" + Path.of("src/it/init.gradle").toAbsolutePath());
    return gradle.build(project, words.toArray(String[]::new));
  }

  private static String java(Path jar, String mainClass) {
    return Jdk.current().java("-cp", jar, mainClass).succeeded();
  }

  private void copy(Path from, String to) throws IOException {
    Sources.copy(from, project.resolve(to));
  }
}
