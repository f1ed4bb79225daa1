package io.github.rodata.maven;

import static io.github.rodata.testing.Contents.edit;
import static io.github.rodata.testing.Contents.entry;
import static io.github.rodata.testing.Contents.generatedClasses;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.Rodata;
import io.github.rodata.testing.HotProgram;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import io.github.rodata.testing.LongMethod;
import io.github.rodata.testing.Run;
import io.github.rodata.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Runs what the invoker plugin built, then builds it again without clean and runs that. */
@Execution(ExecutionMode.CONCURRENT)
class MavenBuildsIT {
  private static final String GREETER = "com/example/Greeter.class";
  private static final String GREETING = "Hello from the data section.";

  @Test
  void plainJar() throws IOException {
    BuiltProject project = BuiltProject.example("maven");
    Path jar = project.file("target/greeter-1.0.jar");
    byte[] first = Files.readAllBytes(jar);
    assertThat(project.firstLog())
        .contains("[INFO] Moved 1 literal", "<threshold>auto</threshold>");
    assertGreetsFromDataSection(jar);
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      assertThat(zip.stream().map(ZipEntry::getTimeLocal))
          .containsOnly(LocalDateTime.of(2026, 1, 1, 0, 0));
    }

    project.mvn("package", "-Drodata.classifier=small", "-Drodata.storage=resource").succeeded();
    Path copy = project.file("target/greeter-1.0-small.jar");
    assertGreetsFromDataSection(copy);
    assertThat(Jars.read(copy).keySet()).anyMatch(name -> name.startsWith("META-INF/rodata/"));
    assertThat(entry(jar, GREETER)).contains(GREETING);

    String log =
        project
            .mvn("package", "rodata:analyze", "-Drodata.format=html", "rodata:help", "-Ddetail")
            .succeeded();
    assertThat(jar).hasBinaryContent(first);
    assertThat(project.file("target/rodata/analysis.html")).content().contains("<html", GREETING);
    assertThat(log).contains("rodata:rewrite-classes", "rodata.dropConstants");

    // The jar now counts as up to date, so only the kept original can bring the text back.
    Files.setLastModifiedTime(jar, FileTime.from(Instant.now().plusSeconds(60)));
    project.mvn("package", "-Drodata.skip").succeeded();
    assertThat(entry(jar, GREETER)).contains(GREETING);
    assertThat(generatedClasses(jar)).isEmpty();
  }

  @Test
  void checkFailsTheBuildOfAClassNearALimit() throws IOException {
    BuiltProject project = BuiltProject.named("check");
    assertThat(project.firstLog())
        .contains("Nothing above 80% of a class file's limits or over the JIT's");

    LongMethod.write(project.file("src/main/java"));
    Run build = project.mvn("process-classes");

    assertThat(build.exit()).isNotZero();
    assertThat(build.out())
        .contains("LongMethod.java", "<splitMethodsOver>8000</splitMethodsOver>");
    assertThat(project.file("target/rodata/check.json")).content().contains("\"passed\": false");
  }

  @Test
  void multiModuleWithFormatsAndRewrittenClasses() throws IOException {
    BuiltProject project = BuiltProject.named("multi-module");
    Path library = project.file("library/target/library-1.0.jar");
    Path app = project.file("app/target/app-1.0-rodata.jar");
    String libraryClass = "com/example/library/Library.class";
    assertThat(project.firstLog())
        .contains("pom packaging", "Tests run: 1, Failures: 0")
        .doesNotContain("not marked as thread-safe", "not marked @threadSafe");
    // Neither the runtime jar nor the format is on this class path.
    assertThat(java("com.example.app.App", app, library))
        .isEqualTo("the first edition of a long text|[1, 127]QUIET|same");
    assertThat(generatedClasses(app)).isNotEmpty();
    assertThat(entry(app, "com/example/app/Sql.class")).doesNotContain("a grammar");
    assertThat(project.file("app/target/rodata/analysis.txt")).content().contains("1.0-rodata.jar");
    assertThat(generatedClasses(project.file("app/target/app-1.0.jar"))).isEmpty();

    assertThat(entry(library, "com/example/library/Primes.class")).contains("$Rodata$");

    LongMethod.write(project.file("app/src/main/java"));
    String log =
        project
            .mvn("package", "-DskipTests", "-Drodata.constants=all", "-Drodata.arrays=false")
            .succeeded();
    assertThat(entry(library, "com/example/library/Primes.class")).doesNotContain("$Rodata$");
    assertThat(LongMethod.isSplit(app)).isTrue();
    assertThat(log).contains("no longer compile-time constants for app");
    assertThat(entry(library, libraryClass)).doesNotContain("a public constant");
    assertThat(java("com.example.app.App", app, library)).endsWith("QUIET|same");

    project
        .mvn("package", "-DskipTests", "-Drodata.threshold=off", "-Drodata.methodLimit=20000")
        .succeeded();
    assertThat(LongMethod.isSplit(app)).isFalse();
    assertThat(entry(library, libraryClass)).contains("first edition", "a public constant");
    assertThat(java("com.example.app.App", app, library)).endsWith("QUIET|same");

    Path source = project.file("library/src/main/java/com/example/library/Library.java");
    edit(source, "01 7f", "01 7g");
    Run failed = project.mvn("package", "-DskipTests");
    assertThat(failed.exit()).isEqualTo(1);
    assertThat(failed.out()).contains("Library.java:15").doesNotContain("\tat ");

    edit(source, "01 7g", "02");
    edit(source, "first edition", "second edition");
    project.mvn("package", "-DskipTests").succeeded();
    assertThat(entry(library, libraryClass)).doesNotContain("edition");
    assertThat(java("com.example.app.App", app, library))
        .isEqualTo("the second edition of a long text|[2]QUIET|same");
  }

  @Test
  void afterShade() throws IOException {
    BuiltProject project = BuiltProject.named("shade");
    Path jar = project.file("target/shaded-1.0.jar");
    String relocated = "com.example.shaded.asm.ClassReader";
    assertThat(java("com.example.Relocated", jar)).isEqualTo(relocated);
    assertThat(entry(jar, "com/example/Relocated.class")).doesNotContain(relocated);
    assertThat(generatedClasses(jar)).anyMatch(name -> name.startsWith("com/example/shaded/asm/"));

    String warning = "maven-shade-plugin runs after this goal";
    assertThat(project.firstLog()).doesNotContain(warning);
    Run second = project.mvn("package", "rodata:rewrite-classes", "-Drodata.threshold=off");
    assertThat(second.succeeded()).containsOnlyOnce(warning);
    assertThat(java("com.example.Relocated", jar)).isEqualTo(relocated);
    assertThat(generatedClasses(jar)).isEmpty();
  }

  @Test
  void afterSpringBootRepackage(@TempDir Path temp) throws IOException {
    BuiltProject project = BuiltProject.named("spring-boot");
    Path jar = project.file("target/boot-1.0.jar");
    String application = "BOOT-INF/classes/com/example/Application.class";
    assertThat(Jdk.current().java("-jar", jar).succeeded()).endsWith("under BOOT-INF.");
    assertThat(entry(jar, application)).doesNotContain("A bean");
    assertThat(generatedClasses(nested(jar, "spring-core", temp))).isNotEmpty();
    assertThat(generatedClasses(nested(jar, "spring-beans", temp))).isEmpty();
    assertThat(project.file("target/rodata.json")).content().startsWith("{").contains("boot-1.0");

    project.mvn("package", "-Drodata.exclude=org.acme.*, com.example.Application").succeeded();
    assertThat(Jdk.current().java("-jar", jar).succeeded()).endsWith("under BOOT-INF.");
    assertThat(entry(jar, application)).contains("A bean");
  }

  @Test
  void whatOtherPluginsBuilt() throws IOException {
    BuiltProject project = BuiltProject.named("distribution");
    Path asm = project.file("target/lib/asm.jar");
    Path original = project.file("target/rodata/original/lib/asm.jar");
    assertThat(generatedClasses(asm)).isNotEmpty();
    assertThat(generatedClasses(project.file("target/lib/asm-util.jar"))).isNotEmpty();
    for (String name : List.of("lib", "distribution-1.0-bin.zip", "distribution-1.0-bin.tar.gz")) {
      Path kept = project.file("target/rodata/original/" + name);
      assertThat(Rodata.verify(kept, project.file("target/" + name)).problems()).isEmpty();
    }
    Path zip = project.file("target/distribution-1.0-bin.zip");
    assertThat(asm).hasBinaryContent(Jars.read(zip).get("distribution-1.0/lib/asm.jar"));
    assertThat(
            Files.mismatch(
                project.file("target/distribution-1.0-bin.tar.gz"),
                project.file("target/rodata/original/distribution-1.0-bin.tar.gz")))
        .isNotNegative();
    assertThat(project.file("target/distribution-1.0-small.tar.gz")).isNotEmptyFile();

    // The dependency plugin goes by a copy's time, so that must stay what it was.
    Path source = BuiltProject.REPOSITORY.resolve("org/ow2/asm/asm/9.11.1/asm-9.11.1.jar");
    assertThat(asm.toFile().lastModified()).isEqualTo(source.toFile().lastModified());
    byte[] copied = Files.readAllBytes(original);
    project.mvn("package", "-Drodata.threshold=off").succeeded();
    assertThat(asm.toFile().lastModified()).isEqualTo(source.toFile().lastModified());
    assertThat(asm).hasBinaryContent(copied);
    assertThat(Jars.read(zip).get("distribution-1.0/lib/asm.jar")).isEqualTo(copied);

    Path outside = Files.copy(asm, Files.createDirectory(project.file("lib")).resolve("asm.jar"));
    Run refused = project.mvn("rodata:analyze", "rodata:rewrite", "-Drodata.input=lib");
    assertThat(project.file("target/rodata/analysis.txt")).content().contains("asm.jar");
    assertThat(refused.out()).contains("cannot be rewritten in place");
    assertThat(outside).hasBinaryContent(copied);
  }

  @Test
  void aFileOutsideTargetChangesOnlyIfTheBuildMadeIt() throws IOException {
    BuiltProject project = BuiltProject.named("outside");
    Path made = project.file("dist/outside-1.0.jar");
    assertThat(generatedClasses(made)).isNotEmpty();

    Path vendored = Files.createDirectory(project.file("vendor")).resolve("driver.jar");
    Jars.write(vendored, Javac.compile("class A { String text = \"would move\"; }"));
    byte[] before = Files.readAllBytes(vendored);
    // On its own, a goal must not make a class look newer than a source that was edited since.
    Path compiled = project.file("target/classes/com/example/Text.class");
    FileTime time = Files.getLastModifiedTime(compiled);
    project.mvn("rodata:rewrite-classes").succeeded();
    assertThat(compiled).content(ISO_8859_1).contains("$Rodata$");
    assertThat(Files.getLastModifiedTime(compiled)).isEqualTo(time);

    Run refused = project.mvn("package", "-Ddriver.phase=package");
    assertThat(refused.out()).contains("driver.jar cannot be rewritten in place", "Set classifier");
    assertThat(vendored).hasBinaryContent(before);
    assertThat(generatedClasses(made)).isNotEmpty();
  }

  @Test
  void theHintWorksWhereNoPomDeclaresThePlugin(@TempDir Path temp) throws IOException {
    Path pom = BuiltProject.example("javac-maven").file("pom.xml");
    Files.copy(pom, temp.resolve("pom.xml"));
    BuiltProject project = new BuiltProject(temp);
    String goal = "io.github.rodata:rodata-maven-plugin:" + Rodata.version() + ":analyze";
    assertThat(project.mvn(goal).succeeded()).contains("as in 'mvn package " + goal + "'");

    // With no class beside it, a jar among the resources is still data.
    Path data = Files.createDirectories(temp.resolve("src/main/resources")).resolve("data.jar");
    Jars.write(data, Javac.compile("class A { String text = \"would move\"; }"));
    String rewriteClasses = goal.replace("analyze", "rewrite-classes");
    assertThat(project.mvn("package", goal, rewriteClasses, "-Drodata.threshold=0").succeeded())
        .contains("analysis.txt", "nothing has been compiled");
    assertThat(temp.resolve("target/classes/data.jar")).hasSameBinaryContentAs(data);
  }

  @Test
  void theSecondBuildsRunOnMaven39() {
    BuiltProject.MAVEN_3_9.orElseGet(() -> Tools.skipWithout("maven-3.9"));
    assertThat(BuiltProject.example("maven").mvn("--version").succeeded()).contains("Maven 3.9.");
  }

  @Test
  void badSetting() throws IOException {
    assertThat(BuiltProject.named("bad-setting").firstLog())
        .contains("unknown strategy 'fastest': use one of auto, holder,");
  }

  @Test
  void oneRecordingServesAReactorAndMethodLimitIsNotMistakenForIt() throws IOException {
    BuiltProject project = BuiltProject.named("recorded");
    assertThat(project.firstLog()).contains("set rodata.splitMethodsOver to 8000");
    Path sources = Files.createDirectories(project.file("hot/src/main/java"));
    Files.writeString(sources.resolve("Hot.java"), HotProgram.SOURCE);
    HotProgram.record(project.file("hot.jar"), project.file("app.jfr"));

    String log = project.mvn("package", "-Drodata.recording=app.jfr").succeeded();

    assertThat(log).contains("the recording has no class of this input");
    assertThat(entry(project.file("hot/target/hot-1.0.jar"), "Hot.class"))
        .contains("hot$rodata")
        .doesNotContain("cold$rodata");
    assertThat(project.mvn("package", "-Pmistaken").out()).contains("write <splitMethodsOver>");
  }

  @Test
  void javacPluginInAnIncrementalBuild() throws IOException {
    BuiltProject project = BuiltProject.example("javac-maven");
    Path jar = project.file("target/big-constant-1.0.jar");
    var firstClasses = generatedClasses(jar);
    assertThat(java("com.example.Main", jar)).startsWith("102400 characters");
    assertThat(project.mvn("compile").succeeded()).contains("Nothing to compile");

    edit(project.file("src/main/java/com/example/Schema.java"), "Earth", "Earth!");
    project.mvn("package").succeeded();
    assertThat(java("com.example.Main", jar)).startsWith("104448 characters");
    assertThat(generatedClasses(jar)).hasSameSizeAs(firstClasses).isNotEqualTo(firstClasses);
  }

  @Test
  void aChildWithProcessorsOfItsOwnKeepsTheJavacPluginByAppending() throws IOException {
    BuiltProject project = BuiltProject.named("javac-child");
    assertThat(project.firstLog()).contains("rodata: split 1 method of Sums");
    assertThat(java("Sums", project.file("child/target/classes"))).isEqualTo("1679615");

    edit(project.file("child/pom.xml"), " combine.children=\"append\"", "");
    Files.delete(project.file("child/target/classes/Sums.class"));
    assertThat(project.mvn("compile").out()).contains("plug-in not found: rodata");
  }

  private static void assertGreetsFromDataSection(Path jar) {
    assertThat(java("com.example.Greeter", jar)).startsWith(GREETING);
    assertThat(entry(jar, GREETER)).doesNotContain(GREETING);
  }

  private static String java(String mainClass, Object... classPath) {
    return Jdk.current().java("-cp", Jdk.path(classPath), mainClass).succeeded();
  }

  private static Path nested(Path jar, String library, Path temp) throws IOException {
    Map.Entry<String, byte[]> found =
        Jars.read(jar).entrySet().stream()
            .filter(file -> file.getKey().startsWith("BOOT-INF/lib/" + library))
            .findFirst()
            .orElseThrow();
    return Files.write(temp.resolve(library + ".jar"), found.getValue());
  }
}
