package io.github.rodata.integration;

import static io.github.rodata.integration.Sample.assertPrinted;
import static io.github.rodata.integration.Sample.assertTextLeft;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.integration.programs.StartBundle;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Rewritten jars run under each way that a JVM finds and loads classes. */
class RuntimesIT extends InWorkspace {
  private static final String MAIN = Sample.source("app", "Main", "main");

  /** Small samples on one class path, which between them use each kind of site and storage. */
  private static final List<Setting> MIXED =
      List.of(
          Setting.at(100),
          new Setting(100, Strategy.CONDY, Storage.CLASS),
          new Setting(100, Strategy.WEAK, Storage.CLASS),
          new Setting(100, Strategy.LAZY, Storage.RESOURCE));

  @ParameterizedTest
  @MethodSource("everySetting")
  void eachReleaseOfAMultiReleaseJarSeesItsHolders(Setting setting) {
    Path jar = workspace.rewrite(MultiRelease.jar(workspace), setting);
    for (int release : MultiRelease.RELEASES) {
      String version = "-Djdk.util.jar.version=" + release;
      assertPrinted(Jdk.current().java(version, "-cp", jar, "app.Main"), "release" + release);
    }
  }

  private static final class MultiRelease {
    static final List<Integer> RELEASES = List.of(8, 11, 17);
    static final Map<String, byte[]> ENTRIES = new TreeMap<>();

    static {
      for (int release : RELEASES) {
        String root = release == 8 ? "" : "META-INF/versions/" + release + "/";
        List<String> options = List.of("--release", "" + release, "-cp", "");
        Javac.compile(options, Sample.source("app", "Main", "release" + release))
            .forEach((name, bytes) -> ENTRIES.put(root + name, bytes));
      }
    }

    static Path jar(Workspace workspace) {
      return workspace.jar("app.jar", ENTRIES, "Multi-Release: true");
    }
  }

  @ParameterizedTest
  @MethodSource("storages")
  void aSealedPackageTakesItsHolders(Setting setting) {
    Path jar =
        workspace.jar("app.jar", Javac.compile(MAIN), "Main-Class: app.Main", "Sealed: true");
    Path rewritten = workspace.rewrite(jar, setting);
    assertTextLeft(Jars.read(rewritten).get("app/Main.class"));
    assertPrinted(Jdk.current().java("-jar", rewritten), "main");
  }

  @ParameterizedTest
  @MethodSource("storages")
  void anOsgiBundleStartsWithItsHeadersUnchanged(Setting setting) {
    String activator =
        """
        package app;
        import org.osgi.framework.*;
        public class Activator implements BundleActivator {
          public void start(BundleContext context) { Main.main(null); }
          public void stop(BundleContext context) {}
        }
        """;
    Path bundle =
        workspace.jar(
            "bundle.jar",
            Javac.compile(MAIN, activator),
            "Bundle-ManifestVersion: 2",
            "Bundle-SymbolicName: app",
            "Bundle-Activator: app.Activator",
            "Import-Package: org.osgi.framework");
    Path rewritten = workspace.rewrite(bundle, setting);
    String path = Jdk.path(Build.PROGRAMS, Build.jar("org.eclipse.osgi"));
    String program = StartBundle.class.getName();
    assertPrinted(
        Jdk.current().java("-cp", path, program, workspace.newFolder(), rewritten), "main");
  }

  @ParameterizedTest
  @MethodSource("io.github.rodata.integration.Build#jdksForSlowTests")
  void modulesRunFromTheModulePathAndFromAJlinkImage(Jdk jdk) throws IOException {
    String path = Build.path(mixedModules());
    for (int i = 0; i < MIXED.size(); i++) {
      assertPrinted(jdk.java("-p", path, "-m", "m" + i), "m" + i);
    }
    assumeTrue(jdk.feature() >= 24 || Files.exists(jdk.home().resolve("jmods")), "needs jmods");
    Path image = workspace.newFolder().resolve("image");
    String flag = "-J-XX:TieredStopAtLevel=1";
    Run link = jdk.run("jlink", flag, "-p", path, "--add-modules=m0,m1,m2,m3", "--output", image);
    assumeFalse(link.out().contains("does not support linking"), "needs jmods");
    link.succeeded();
    for (int i = 0; i < MIXED.size(); i++) {
      assertPrinted(new Jdk(image, jdk.feature()).java("-m", "m" + i), "m" + i);
    }
  }

  @ParameterizedTest
  @MethodSource("io.github.rodata.testing.Jdk#each")
  void holdersLoadFromAnAppCdsArchive(Jdk jdk) throws IOException {
    assumeFalse(
        jdk.java("-Xshare:on", "-version").exit() != 0, "needs the JDK's default CDS archive");
    Path archive = workspace.newFolder().resolve("app.jsa");
    assertRunsFromArchive(
        jdk, "-XX:ArchiveClassesAtExit=" + archive, "-XX:SharedArchiveFile=" + archive);
  }

  @ParameterizedTest
  @MethodSource("io.github.rodata.testing.Jdk#each")
  void holdersLoadFromAnAotCache(Jdk jdk) throws IOException {
    assumeTrue(jdk.feature() >= 25, "needs JDK 25");
    Path cache = workspace.newFolder().resolve("app.aot");
    assertRunsFromArchive(jdk, "-XX:AOTCacheOutput=" + cache, "-XX:AOTCache=" + cache);
  }

  private void assertRunsFromArchive(Jdk jdk, String create, String use) throws IOException {
    List<Path> jars = mixedModules();
    String all = "public class All { public static void main(String[] a) { %s } }";
    String calls = "m0.Main.main(a); m1.Main.main(a); m2.Main.main(a); m3.Main.main(a);";
    List<String> options = List.of("-cp", Build.path(jars));
    jars.add(workspace.jar("all.jar", Javac.compile(options, all.formatted(calls))));
    jdk.java(create, "-cp", Build.path(jars), "All").succeeded();

    Path log = workspace.newFolder().resolve("classes.log");
    String logging = "-Xlog:class+load:file=\"" + log + "\"";
    assertPrinted(jdk.java(use, logging, "-cp", Build.path(jars), "All"), "m0", "m1", "m2", "m3");
    assertThat(Files.readAllLines(log))
        .filteredOn(line -> line.contains(".$Rodata$") && !line.contains("$$Lambda"))
        .hasSizeGreaterThan(MIXED.size())
        .allMatch(line -> line.contains("source: shared objects file"));
  }

  /** Returns the modules m0, m1..., packed by the jar tool so that they list their packages. */
  private List<Path> mixedModules() throws IOException {
    List<Path> jars = new ArrayList<>();
    for (Setting setting : MIXED) {
      String name = "m" + jars.size();
      Path folder = workspace.newFolder();
      Path info = Files.writeString(folder.resolve("module-info.java"), "module " + name + " {}");
      Path main = Files.writeString(folder.resolve("Main.java"), Sample.source(name, "Main", name));
      Path classes = folder.resolve("classes");
      Path jar = folder.resolve(name + ".jar");
      Workspace.tool("javac", "--release", 17, "-d", classes, info, main);
      Workspace.tool("jar", "-cfe", jar, name + ".Main", "-C", classes, ".");
      jars.add(workspace.rewrite(jar, setting));
    }
    return jars;
  }
}
