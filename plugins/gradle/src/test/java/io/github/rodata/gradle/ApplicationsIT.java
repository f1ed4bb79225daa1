package io.github.rodata.gradle;

import static io.github.rodata.testing.Contents.edit;
import static io.github.rodata.testing.Contents.entry;
import static io.github.rodata.testing.Contents.generatedClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.rodata.emitter.Rodata;
import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** One build of {@code src/it/whole}, with the plugins that applications use, and what it made. */
@ParameterizedClass
@EnumSource
@ExtendWith(Gradle.Daemons.class)
class ApplicationsIT {
  private static final String MOTTO = "A constant that is never read";
  private static final String MOTTO_CLASS = "com/example/Motto.class";
  private static final String ASM = "asm-9.11.1.jar";
  private static final String SIGNED = "org.eclipse.osgi-3.24.300.jar";

  @TempDir static Path temp;
  private static Path root;
  private static String log;

  @Parameter Gradle gradle;

  @BeforeParameterizedClassInvocation
  static void build(Gradle gradle) throws IOException {
    assumeTrue(gradle == Gradle.NINE || Exhaustive.ON, "needs -Dexhaustive");
    root = checkOut();
    log = gradle.build(root, "assemble", "publish", ":app:installDist").succeeded();
  }

  private static Path checkOut() throws IOException {
    Path folder = Files.createTempDirectory(temp, "").toRealPath();
    Sources.copy(Path.of("src/it/whole"), folder);
    for (String project : List.of("library", "replaced", "boot", "fat", "web", "custom")) {
      Sources.copy(Sources.EXAMPLES.resolve("gradle/src"), folder.resolve(project + "/src"));
    }
    return folder;
  }

  @Test
  void theDistributionsHoldRewrittenJarsUnderTheirOwnNames() throws IOException {
    Path installed = root.resolve("app/build/install/app");
    ProcessBuilder script = new ProcessBuilder(installed.resolve("bin/app").toString());
    script.environment().put("JAVA_HOME", Jdk.current().home().toString());
    assertThat(Run.of(script).succeeded()).contains("own text", MOTTO, "Invalid descriptor: ?");

    Path lib = installed.resolve("lib");
    assertThat(names(lib))
        .containsExactly("app-1.0.jar", ASM, "library-1.0.jar", SIGNED, "settings.txt");
    for (String jar : List.of("app-1.0.jar", "library-1.0.jar", ASM)) {
      assertThat(generatedClasses(lib.resolve(jar))).as(jar).isNotEmpty();
    }
    assertThat(generatedClasses(lib.resolve(ASM))).noneMatch(name -> name.contains("/signature/"));
    assertThat(generatedClasses(lib.resolve(SIGNED))).isEmpty();
    Path original = root.resolve("app/build/libs/app-1.0.jar");
    assertThat(installed.resolve("original/app-1.0.jar")).hasSameBinaryContentAs(original);
    assertThat(Rodata.verify(original, lib.resolve("app-1.0.jar")).problems()).isEmpty();

    Map<String, byte[]> zip = Jars.read(root.resolve("app/build/distributions/app-1.0.zip"));
    for (String name : names(lib)) {
      assertThat(lib.resolve(name)).hasBinaryContent(zip.get("app-1.0/lib/" + name));
    }
  }

  @Test
  void runUsesThemTooAndAnotherBuildRewritesNoLibraryAgain() throws IOException {
    Path other = checkOut();
    String[] run = {":app:run", ":app:rodataAnalyze", "--format=html"};
    String first = gradle.build(other, run).succeeded();
    List<Path> path = classPath(first);
    assertThat(first).contains("own text", MOTTO).doesNotContain(ASM + " is rewritten");
    assertThat(path)
        .map(entry -> entry.getFileName().toString())
        .containsExactly("first", "app-1.0.jar", "config", "library-1.0.jar", ASM, SIGNED);
    assertThat(List.of(path.get(1), path.get(3), path.get(4)))
        .allMatch(jar -> !generatedClasses(jar).isEmpty());
    assertThat(other.resolve("app/build/reports/rodata/rodataAnalyze.html"))
        .content()
        .contains("<html", "app-1.0.jar", ASM)
        .doesNotContain(SIGNED, "--threshold");

    edit(other.resolve("library/src/main/java/com/example/Motto.java"), "never read", "not read");
    String second = gradle.build(other, run).succeeded();
    assertThat(second).contains("Reusing configuration cache", "A constant that is not read");
    assertThat(classPath(second).get(4)).isEqualTo(path.get(4));

    String off = gradle.build(other, ":app:run", "-Pthreshold=off").succeeded();
    assertThat(classPath(off))
        .filteredOn(Files::isRegularFile)
        .hasSize(4)
        .allMatch(jar -> generatedClasses(jar).isEmpty());
  }

  @Test
  void springBootsJarIsRewrittenWithItsLibraries() throws IOException {
    Path libs = root.resolve("boot/build/libs");
    assertThat(names(libs)).containsExactly("boot-1.0-rodata.jar", "boot-1.0.jar");
    Path jar = libs.resolve("boot-1.0-rodata.jar");
    assertThat(Jdk.current().java("-jar", jar).succeeded()).startsWith(MOTTO);
    assertThat(entry(jar, "BOOT-INF/classes/" + MOTTO_CLASS)).doesNotContain(MOTTO);
    Path asm = Files.write(temp.resolve(ASM), Jars.read(jar).get("BOOT-INF/lib/" + ASM));
    assertThat(generatedClasses(asm)).isNotEmpty();
  }

  @Test
  void aWarIsRewrittenUnlessTheScriptHasATaskForThat() {
    Path war = root.resolve("web/build/libs/web-1.0-rodata.war");
    assertThat(entry(war, "WEB-INF/classes/" + MOTTO_CLASS)).doesNotContain(MOTTO);
    assertRewritten(root.resolve("web/build/libs/web-1.0-rodata.jar"));

    assertThat(log).doesNotContain(":custom:rodataDeployable");
    assertThat(Jars.read(root.resolve("custom/build/libs/custom-1.0-rodata.war")).keySet())
        .as("the script's own task uses resource storage")
        .anyMatch(name -> name.contains("META-INF/rodata/"));
  }

  @Test
  void shadowRelocatesTheOriginalLibrariesBeforeTheRewrite() {
    Path libs = root.resolve("fat/build/libs");
    assertThat(generatedClasses(libs.resolve("fat-1.0-all.jar"))).isEmpty();
    assertRewritten(libs.resolve("fat-1.0-all-rodata.jar"));
    assertThat(generatedClasses(libs.resolve("fat-1.0-all-rodata.jar")))
        .anyMatch(name -> name.startsWith("shaded/asm/"));
  }

  @Test
  void publishesUnderAClassifier() {
    for (String artifact : List.of("library", "by-task", "by-bare-task", "by-output")) {
      assertThat(entry(published(artifact, ".jar"), MOTTO_CLASS)).contains(MOTTO);
      assertRewritten(published(artifact, "-rodata.jar"));
    }
    assertThat(generatedClasses(published("web", ".war"))).isEmpty();
    assertThat(generatedClasses(published("web", "-rodata.war"))).isNotEmpty();
  }

  @Test
  void publishesInPlaceOfTheJar() throws IOException {
    Path jar = published("replaced", ".jar");
    assertRewritten(jar);
    assertThat(names(jar.getParent()))
        .filteredOn(name -> name.endsWith(".jar"))
        .containsExactly("replaced-1.0-sources.jar", "replaced-1.0.jar");
    assertThat(published("replaced", ".module"))
        .content()
        .contains(Files.readString(published("replaced", ".jar.sha1")));
  }

  private static void assertRewritten(Path jar) {
    assertThat(entry(jar, MOTTO_CLASS)).doesNotContain(MOTTO);
    assertThat(Jdk.current().java("-cp", jar, "com.example.Motto").succeeded()).startsWith(MOTTO);
  }

  private static Path published(String artifact, String ending) {
    return root.resolve(
        "repository/com/example/" + artifact + "/1.0/" + artifact + "-1.0" + ending);
  }

  private static List<Path> classPath(String output) {
    return output
        .lines()
        .filter(line -> line.startsWith("entry "))
        .map(line -> Path.of(line.substring("entry ".length())))
        .toList();
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
