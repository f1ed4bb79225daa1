package io.github.rodata.javac;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that calls javac with a loader of its own, and has the plugin on its class path. */
class InProcessIT {
  private static final String HOST =
      """
      import java.util.List;
      import javax.tools.*;
      public class Host {
        public static void main(String[] a) throws Exception {
          JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
          StandardJavaFileManager standard = javac.getStandardFileManager(null, null, null);
          JavaFileManager files = new ForwardingJavaFileManager<>(standard) {
            public ClassLoader getClassLoader(Location location) { return new ClassLoader() {}; }
          };
          List<String> options = List.of("-XDaccessInternalAPI", "-Xplugin:rodata");
          for (int i = 0; i < 2; i++) {
            if (!javac.getTask(null, files, null, options, null, standard.getJavaFileObjects(a)).call()) {
              System.exit(1);
            }
          }
        }
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(Project.EACH_JDK)
  @Tag("J12")
  void theFlagReachesAPluginInAParentLoader(Jdk jdk) throws IOException {
    Path host = Jars.write(folder.resolve("host.jar"), Javac.compile(HOST));
    String big =
        "class Big { public static void main(String[] a) { System.out.print(\"%s\".length()); } }";
    Path source = Files.writeString(folder.resolve("Big.java"), big.formatted("x".repeat(70_000)));

    jdk.java("-cp", Jdk.path(host, Project.PLUGIN), "Host", source).succeeded();

    assertThat(jdk.java("-cp", folder, "Big").succeeded()).isEqualTo("70000");
  }
}
