package io.github.rodata.integration;

import static io.github.rodata.integration.Sample.assertPrinted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.testing.Exhaustive;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.Run;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.DefaultArtifact;
import org.apache.maven.artifact.handler.DefaultArtifactHandler;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.apache.maven.plugins.shade.DefaultShader;
import org.apache.maven.plugins.shade.ShadeRequest;
import org.apache.maven.plugins.shade.filter.MinijarFilter;
import org.apache.maven.plugins.shade.relocation.SimpleRelocator;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import proguard.Configuration;
import proguard.ConfigurationParser;
import proguard.ProGuard;

/** Rewritten classes survive the build steps that come after a rewrite. */
class ToolsIT extends InWorkspace {
  private static final Map<String, byte[]> CLASSES =
      Javac.compile(
          Sample.source("lib", "A", "a"),
          Sample.source("lib", "B", "b"),
          Sample.source("lib", "Unused", "unused"),
          """
          package app;
          public class Main {
            public static void main(String[] args) {
              lib.A.main(args);
              lib.B.main(args);
              if (lib.A.shared() != lib.B.shared()) {
                throw new AssertionError("equal literals are no longer the same");
              }
            }
          }
          """);

  @ParameterizedTest
  @MethodSource("everySetting")
  void jarsThatShareAPackageAndALiteralRunTogetherAndMerge(Setting setting) throws Exception {
    Path app = jarOf("app/Main");
    Path a = workspace.rewrite(jarOf("lib/A", "lib/Unused"), setting);
    Path b = workspace.rewrite(jarOf("lib/B"), setting);
    assertMainRuns(Jdk.path(app, a, b));

    Path merged = shade(app, a, b);
    assertThat(Jars.read(merged).keySet())
        .contains("moved/A.class")
        .doesNotContain("moved/Unused.class")
        .noneMatch(name -> name.startsWith("lib/"));
    assertMainRuns(merged);
  }

  /** Two holders of one name must be interchangeable, whatever options made them. */
  @ParameterizedTest
  @MethodSource("everySetting")
  void jarsRewrittenWithDifferentOptionsRunInEitherOrder(Setting setting) {
    Path a = workspace.rewrite(jarOf("app/Main", "lib/A"), Setting.at(0));
    Path b = workspace.rewrite(jarOf("lib/B"), setting);
    assertMainRuns(Jdk.path(a, b));
    assertMainRuns(Jdk.path(b, a));
  }

  @ParameterizedTest
  @MethodSource("storages")
  void proGuardShrinksOptimizesAndObfuscatesARewrittenJar(Setting setting) throws Exception {
    Path base = Jdk.current().home().resolve("jmods/java.base.jmod");
    assumeTrue(Files.exists(base) && Jdk.current().feature() <= 24, "needs jmods up to JDK 24");
    Path output = workspace.newFolder().resolve("small.jar");
    String[] rules = {
      "-injars '" + workspace.rewrite(workspace.jar("app.jar", CLASSES), setting) + "'",
      "-outjars '" + output + "'",
      "-libraryjars '" + base + "'(classes/java/**.class,java/**.class)",
      "-keep class app.Main { public static void main(java.lang.String[]); }",
      "-repackageclasses small -allowaccessmodification -optimizationpasses 2"
    };
    Configuration configuration = new Configuration();
    try (ConfigurationParser parser = new ConfigurationParser(rules, System.getProperties())) {
      parser.parse(configuration);
    }
    new ProGuard(configuration).execute();
    assertThat(Jars.read(output).keySet()).noneMatch(name -> name.contains("$Rodata$"));
    assertMainRuns(output);
  }

  @ParameterizedTest
  @EnumSource
  @Exhaustive
  void d8TakesEveryStrategyButCondy(Strategy strategy) {
    Setting setting = new Setting(100, strategy, Storage.CLASS);
    Path jar = workspace.rewrite(workspace.jar("app.jar", CLASSES), setting);
    Path output = workspace.newFolder();
    Jdk jdk = Jdk.current();
    String main = "com.android.tools.r8.D8";
    Run d8 = jdk.java("-cp", Build.jar("r8"), main, "--lib", jdk.home(), "--output", output, jar);
    if (strategy == Strategy.CONDY) {
      assertThat(d8.exit()).isNotZero();
      assertThat(d8.err()).contains("Unsupported dynamic constant");
    } else {
      d8.succeeded();
      assertThat(output.resolve("classes.dex")).isNotEmptyFile();
    }
  }

  @ParameterizedTest
  @MethodSource("storages")
  void aPartlyRecompiledDirectoryHoldsWhatACleanBuildWould(Setting setting) throws IOException {
    Map<String, byte[]> edited = Javac.compile(Sample.source("lib", "B", "edited"));
    Path incremental = Jars.unpack(workspace.newFolder(), CLASSES);
    Rodata.rewrite(incremental, incremental, setting.options());
    Path clean = Jars.unpack(workspace.newFolder(), CLASSES);
    for (Path classes : List.of(incremental, clean)) {
      Jars.unpack(classes, edited);
      Files.delete(classes.resolve("lib/Unused.class"));
      Rodata.rewrite(classes, classes, setting.options());
    }
    assertPrinted(Jdk.current().java("-cp", incremental, "app.Main"), "a", "edited");
    assertThat(withoutOwners(incremental)).isEqualTo(withoutOwners(clean));
  }

  /** A class that was not compiled again keeps holders named after its package as it was then. */
  private static Set<String> withoutOwners(Path classes) throws IOException {
    return files(classes).stream()
        .map(file -> file.toString().replaceFirst("\\$ajc\\w{8}", ""))
        .collect(Collectors.toSet());
  }

  /** Runs the engine of maven-shade-plugin with a relocation and {@code minimizeJar}. */
  private Path shade(Path app, Path a, Path b) throws Exception {
    MavenProject project = new MavenProject();
    project.getBuild().setOutputDirectory(workspace.newFolder().toString());
    project.setArtifact(artifact("app", app));
    project.setArtifacts(Set.of(artifact("a", a), artifact("b", b)));
    ShadeRequest request = new ShadeRequest();
    request.setJars(new LinkedHashSet<>(List.of(app.toFile(), a.toFile(), b.toFile())));
    request.setFilters(List.of(new MinijarFilter(project, new SystemStreamLog(), Set.of())));
    request.setRelocators(List.of(new SimpleRelocator("lib", "moved", null, null)));
    request.setResourceTransformers(List.of());
    File merged = workspace.newFolder().resolve("merged.jar").toFile();
    request.setUberJar(merged);
    new DefaultShader().shade(request);
    return merged.toPath();
  }

  private static Artifact artifact(String name, Path jar) {
    Artifact artifact =
        new DefaultArtifact("test", name, "1", "compile", "jar", "", new DefaultArtifactHandler());
    artifact.setFile(jar.toFile());
    return artifact;
  }

  private Path jarOf(String... classes) {
    Map<String, byte[]> entries = new TreeMap<>();
    for (String name : classes) {
      entries.put(name + ".class", CLASSES.get(name + ".class"));
    }
    return workspace.jar("classes.jar", entries);
  }

  private static void assertMainRuns(Object classPath) {
    assertPrinted(Jdk.current().java("-cp", classPath, "app.Main"), "a", "b");
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).map(folder::relativize).sorted().toList();
    }
  }
}
