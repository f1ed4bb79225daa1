package io.github.rodata.integration;

import static io.github.rodata.integration.Sample.assertPrinted;
import static io.github.rodata.integration.Sample.assertTextLeft;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.loader.tools.DefaultLaunchScript;
import org.springframework.boot.loader.tools.LaunchScript;
import org.springframework.boot.loader.tools.Library;
import org.springframework.boot.loader.tools.LibraryScope;
import org.springframework.boot.loader.tools.Repackager;

/** A real Spring Boot application, packed by Boot's own tools, starts after a rewrite. */
class SpringBootIT extends InWorkspace {
  private static final Path SIGNED = Build.jar("org.eclipse.osgi");
  private static final List<Path> SPRING =
      Build.jars(
          "spring-boot",
          "spring-core",
          "spring-jcl",
          "spring-context",
          "spring-aop",
          "spring-beans",
          "spring-expression",
          "micrometer-observation",
          "micrometer-commons");

  /** The component scan reads every class of the package, so it meets the holders too. */
  private static final String APPLICATION =
      """
      package app;
      import org.springframework.boot.*;
      import org.springframework.context.annotation.*;
      @SpringBootConfiguration
      @ComponentScan
      public class Application {
        public static void main(String[] args) {
          SpringApplication.run(
              Application.class, "--spring.main.banner-mode=off", "--logging.level.root=warn");
        }

        @Bean
        CommandLineRunner runner() {
          return args -> {
            Main.main(args);
            lib.Main.main(args);
            org.osgi.framework.Version.parseVersion("1.2.3");
          };
        }
      }
      """;

  @ParameterizedTest
  @MethodSource("storages")
  void aJarStarts(Setting setting) throws IOException {
    Path rewritten = rewrite(pack("app.jar", "", null), "BOOT-INF/", setting);
    for (Jdk jdk : Build.jdksInTurn(1 + storages().indexOf(setting))) {
      assertPrinted(jdk.java("-jar", rewritten), "app", "lib");
    }
  }

  @ParameterizedTest
  @MethodSource("storages")
  void aWarStarts(Setting setting) throws IOException {
    Path rewritten = rewrite(pack("app.war", "WEB-INF/classes/", null), "WEB-INF/", setting);
    assertPrinted(Jdk.current().java("-jar", rewritten), "app", "lib");
  }

  @Test
  void aJarStartsByItsLaunchScript() throws IOException {
    assumeTrue(Files.isExecutable(Path.of("/bin/bash")), "needs bash");
    Path jar = pack("app.jar", "", new DefaultLaunchScript(null, Map.of()));
    ProcessBuilder script = new ProcessBuilder(workspace.rewrite(jar, Setting.at(100)).toString());
    script.environment().put("JAVA_HOME", Jdk.current().home().toString());
    script.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    // The script may print warnings first.
    assertThat(Run.of(script).succeeded().lines().toList())
        .endsWith(Sample.output("app"), Sample.output("lib"));
  }

  private Path rewrite(Path archive, String root, Setting setting) throws IOException {
    Path rewritten = workspace.rewrite(archive, setting);
    Map<String, byte[]> entries = Jars.read(rewritten);
    assertTextLeft(entries.get(root + "classes/app/Main.class"));
    Path library = workspace.newFolder().resolve("lib.jar");
    Files.write(library, entries.get(root + "lib/lib.jar"));
    assertTextLeft(Jars.read(library).get("lib/Main.class"));
    assertThat(SIGNED).hasBinaryContent(entries.get(root + "lib/" + SIGNED.getFileName()));
    return rewritten;
  }

  private Path pack(String name, String classRoot, LaunchScript script) throws IOException {
    Map<String, byte[]> own = new TreeMap<>();
    Map<String, byte[]> library = new TreeMap<>();
    Javac.compile(
            APPLICATION, Sample.source("app", "Main", "app"), Sample.source("lib", "Main", "lib"))
        .forEach(
            (path, bytes) -> {
              if (path.startsWith("lib/")) {
                library.put(path, bytes);
              } else {
                own.put(classRoot + path, bytes);
              }
            });
    // Spring finds a package to scan by its directory entry.
    own.put(classRoot + "app/", new byte[0]);
    List<Path> libraries = new ArrayList<>(SPRING);
    libraries.addAll(List.of(SIGNED, workspace.jar("lib.jar", library)));

    Repackager repackager = new Repackager(workspace.jar(name, own).toFile());
    repackager.setMainClass("app.Application");
    Path archive = workspace.newFolder().resolve(name);
    repackager.repackage(
        archive.toFile(),
        callback -> {
          for (Path jar : libraries) {
            callback.library(new Library(jar.toFile(), LibraryScope.COMPILE));
          }
        },
        script);
    return archive;
  }
}
