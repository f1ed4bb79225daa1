package io.github.rodata.javac;

import static io.github.rodata.javac.Project.input;
import static io.github.rodata.javac.Project.lines;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The plugin in one compiler with Lombok and Error Prone, which reach into javac as well. */
class OtherToolsIT {
  @TempDir Path temp;

  @ParameterizedTest
  @MethodSource(Project.SLOW_TEST_JDKS)
  @Tag("J13")
  void lombokAndErrorProneSeeTheSourceAsWritten(Jdk jdk) {
    Project project =
        new Project(jdk, temp)
            .verbatim(
                "Main.java",
                """
                public class Main {
                  @lombok.Value @lombok.Builder static class Wide { %s }
                  @lombok.SneakyThrows @lombok.Synchronized
                  static int big(int n) {
                    "ignored".trim();
                    %s
                    if (n > 22000) throw new java.io.IOException("checked");
                    return n;
                  }
                  public static void main(String[] args) {
                    Wide wide = Wide.builder().f29(big(0)).build();
                    System.out.print(wide.getF29() + " " + wide.equals(Wide.builder().f29(22000).build()));
                    try { big(1); } catch (Exception e) { System.out.print(" " + e.getMessage()); }
                  }
                }
                """
                    .formatted(lines(30, "int f#;"), "n++;".repeat(22_000)));
    Path lombok = input("lombok.jar");
    List<Object> command = new ArrayList<>(List.of("-J-XX:TieredStopAtLevel=1"));
    for (String name : "api code comp file main model parser processing tree util".split(" ")) {
      command.add("-J--add-opens=jdk.compiler/com.sun.tools.javac." + name + "=ALL-UNNAMED");
    }
    command.addAll(
        List.of(
            "-XDaccessInternalAPI",
            "-XDcompilePolicy=simple",
            "--should-stop=ifError=FLOW",
            "-processorpath",
            Jdk.path(
                Project.PLUGIN,
                lombok,
                input("error_prone_core-with-dependencies.jar"),
                input("dataflow-errorprone.jar"),
                input("javax.inject.jar")),
            "-Xplugin:rodata method-limit=200",
            "-Xplugin:ErrorProne -XepDisableAllChecks -Xep:ReturnValueIgnored:WARN",
            "-cp",
            lombok,
            "-d",
            project.out(),
            project.sources().resolve("Main.java")));

    Run run = jdk.run("javac", command.toArray());

    run.succeeded();
    assertThat(run.err()).contains("[ReturnValueIgnored]");
    assertThat(project.splitMethods()).isGreaterThan(2);
    // Lombok is not on the class path, so it must have taken its sneakyThrow out of the pieces.
    assertThat(project.run("Main")).isEqualTo("22000 true checked");
  }
}
