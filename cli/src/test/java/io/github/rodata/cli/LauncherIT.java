package io.github.rodata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a stand-in checkout, where "building" copies the real jar into place. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  @TempDir Path folder;
  private Path checkout;
  private Path jar;
  private Path builds;

  @BeforeEach
  void checkOut() throws IOException {
    checkout = Files.createDirectory(folder.resolve("my checkout"));
    jar = checkout.resolve("cli/target/rodata.jar");
    builds = checkout.resolve("builds");
    Files.copy(Path.of("../rodata"), checkout.resolve("rodata"));
    Files.setLastModifiedTime(
        Files.createFile(checkout.resolve("pom.xml")), FileTime.fromMillis(9_000));
    script("bin/mvn", "echo \"$*\" >>builds; echo noise; cp \"$BUILT\" cli/target/rodata.jar");
    script("echo/bin/java", "printf '%s\\n' \"$@\"");
    Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../my checkout/rodata"));
    Files.createSymbolicLink(folder.resolve("rodata"), folder.resolve("bin/link"));
  }

  private void script(String path, String body) throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + body + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  /** Runs a shell line. Unless the settings say otherwise, "java" only prints its arguments. */
  private Run shell(String line, String... settings) {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", line).directory(folder.toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.contains("JAVA"));
    environment.put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    environment.put("BUILT", JarIT.JAR.toString());
    environment.put("JAVA_HOME", folder.resolve("echo").toString());
    for (int i = 0; i < settings.length; i += 2) {
      environment.put(settings[i], settings[i + 1]);
    }
    return Run.of(builder);
  }

  @Test
  void buildsOnceAndRunsThroughLinksFromAnotherFolder() throws IOException {
    String[] settings = {"JAVA_HOME", Jdk.current().home().toString(), "LC_ALL", "C"};
    Samples.large(folder.resolve("in.jar"));

    Run first = shell("./rodata rewrite in.jar -o \"$(printf 'caf\\303\\251 1.jar')\"", settings);
    Run second = shell("mv caf*1.jar out.jar; ./rodata verify in.jar out.jar", settings);

    assertThat(first.succeeded()).startsWith("in.jar -> caf\u00e9 1.jar\nMoved");
    assertThat(first.err()).startsWith("rodata: building").hasLineCount(1);
    second.succeeded();
    assertThat(second.err()).isEmpty();
    assertThat(builds).hasContent("-B -q -Dquick -DskipTests -pl cli -am package");

    // A class-data archive that no longer fits the jar is passed over in silence.
    Files.setLastModifiedTime(jar, FileTime.fromMillis(10_000));
    Run third = shell("./rodata --version", settings);
    assertThat(third.succeeded() + third.err()).startsWith("rodata ").hasLineCount(1);
  }

  @Test
  void passesArgumentsAndJavaOptsAsGiven() {
    Run run = shell("./rodata 'a b' '' '*'", "JAVA_OPTS", "-XX:+UseG1GC *");

    assertThat(run.succeeded().lines().toList())
        .containsSequence("-XX:+UseG1GC", "*", "-jar")
        .endsWith("a b", "", "*")
        .doesNotContain("-XX:+UseSerialGC", "-Drodata.terminal=true");
  }

  @Test
  void buildsAgainWhenASourceIsNewer() throws IOException {
    shell("./rodata").succeeded();
    Files.setLastModifiedTime(jar, FileTime.fromMillis(1_000));

    shell("./rodata && ./rodata").succeeded();

    assertThat(builds).content().hasLineCount(2);
  }

  @Test
  void doesNotTrustTheJarOfAKilledBuild() throws IOException {
    Files.createDirectories(jar.getParent());
    Files.writeString(jar, "half");

    shell("sh -c 'ln -s $$ \"my checkout/cli/target/launcher.lock\"'; ./rodata").succeeded();

    assertThat(jar).hasSameBinaryContentAs(JarIT.JAR);
  }

  @Test
  void twoFirstRunsShareOneBuild() throws IOException {
    script("bin/mvn", "echo build >>builds; sleep 1; cp \"$BUILT\" cli/target/rodata.jar");

    shell("./rodata & ./rodata && wait $!").succeeded();

    assertThat(builds).hasContent("build");
  }

  @Test
  void anOldJavaGetsOneLineWithOrWithoutAJar() {
    Jdk old = Jdk.of(8);
    String[] settings = {"JAVA_HOME", old.home().toString()};

    Run unbuilt = shell("./rodata --version", settings);
    assertThat(builds).doesNotExist();
    shell("./rodata").succeeded();
    Run built = shell("./rodata --version", settings);
    Run direct = old.java("-jar", JarIT.JAR, "--version");

    for (Run run : List.of(unbuilt, built, direct)) {
      assertThat(run.exit()).isOne();
      assertThat(run.out() + run.err())
          .startsWith("rodata: needs Java 17 or later, but " + old.home())
          .contains(" is Java 8. ")
          .hasLineCount(1);
    }
  }

  @Test
  void explainsAFailedBuildOrAMissingJava() throws IOException {
    script("bin/mvn", "echo half >cli/target/rodata.jar; echo '[ERROR] no'; exit 7");

    Run failed = shell("./rodata");
    Run lost = shell("./rodata", "JAVA_HOME", folder.resolve("none").toString());

    assertThat(List.of(failed, lost)).allMatch(run -> run.exit() == 1 && run.out().isEmpty());
    assertThat(failed.err()).contains("[ERROR] no", "the build failed");
    assertThat(jar).doesNotExist();
    assertThat(lost.err()).contains("none/bin/java", "JAVA_HOME").hasLineCount(1);
  }
}
