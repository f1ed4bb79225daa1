package io.github.rodata.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JvmOptionsTest {
  @TempDir Path folder;

  @Test
  void gathersWhatTheJvmItselfGets() throws IOException {
    Path options = Files.writeString(folder.resolve("options"), "-Dfile='a b' -Dx=3\n");
    Path arguments =
        Files.writeString(
            folder.resolve("arguments"),
            """
            # a comment -Dno=1
            -Dx=2 "-Dquoted=a # b\\\\c\\
                d" '-XX:VMOptionsFile=%s' # another
            """
                .formatted(options));
    List<String> given = List.of("@" + arguments, "-Dx=4");
    Map<String, String> environment =
        Map.of(
            "JAVA_TOOL_OPTIONS", "-Dx=0 \"-Dtool=a b\"",
            "JDK_JAVA_OPTIONS", " -Dx=1 ",
            "_JAVA_OPTIONS", "-Dx=5");
    Path jar =
        Jars.write(
            folder.resolve("a.jar"),
            Javac.compile(
                """
                public class A { public static void main(String[] a) {
                  java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments().forEach(System.out::println);
                } }
                """));
    ProcessBuilder java =
        new ProcessBuilder(
            Jdk.current().home() + "/bin/java",
            given.get(0),
            given.get(1),
            "-cp",
            jar.toString(),
            "A");
    java.environment().putAll(environment);

    assertThat(JvmOptions.gather(given, environment).options())
        .hasSize(9)
        .isEqualTo(Run.of(java).succeeded().lines().toList());
  }

  @Test
  void readsAFlagsFileFirstAndTakesOutTheClassPath() throws IOException {
    Path flags = Files.writeString(folder.resolve("flags"), "+UseG1GC\n# none\n");

    assertThat(JvmOptions.gather(List.of("-Da", "-cp", "lib/*", "-XX:Flags=" + flags), Map.of()))
        .isEqualTo(new JvmOptions(List.of("-XX:+UseG1GC", "-Da"), Optional.of("lib/*")));
  }

  @Test
  void refusesAMissingFileAndASecondProgram() {
    assertThatThrownBy(() -> JvmOptions.gather(List.of("@absent"), Map.of()))
        .hasMessage("absent: cannot read this file of options");
    assertThatThrownBy(() -> JvmOptions.gather(List.of("-jar", "a.jar"), Map.of()))
        .hasMessageContaining("measure starts the program itself");
  }
}
