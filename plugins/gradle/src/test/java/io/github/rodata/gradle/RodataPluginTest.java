package io.github.rodata.gradle;

import static io.github.rodata.testing.Contents.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rodata.emitter.Constants;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.testing.Jars;
import io.github.rodata.testing.Javac;
import io.github.rodata.testing.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gradle.api.Task;
import org.gradle.api.internal.TaskInternal;
import org.gradle.api.internal.file.FileCollectionFactory;
import org.gradle.api.internal.project.ProjectInternal;
import org.gradle.api.internal.tasks.properties.DefaultTaskProperties;
import org.gradle.api.tasks.bundling.Jar;
import org.gradle.api.tasks.compile.CompileOptions;
import org.gradle.api.tasks.compile.GroovyCompile;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.api.tasks.scala.ScalaCompile;
import org.gradle.internal.execution.WorkValidationContext.TypeOriginInspector;
import org.gradle.internal.execution.impl.DefaultWorkValidationContext;
import org.gradle.internal.properties.bean.PropertyWalker;
import org.gradle.process.JavaForkOptions;
import org.gradle.testfixtures.ProjectBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The plugin in a project of the Gradle version that it is compiled against. */
class RodataPluginTest {
  private static final String TEXT = "a text that is long enough to move";

  @TempDir Path directory;
  private ProjectInternal project;
  private RodataExtension rodata;

  @BeforeEach
  void applyPlugin() throws IOException {
    directory = directory.toRealPath();
    project =
        (ProjectInternal)
            ProjectBuilder.builder()
                .withName("app")
                .withProjectDir(directory.toFile())
                .withGradleUserHomeDir(Path.of("target/gradle-home").toAbsolutePath().toFile())
                .build();
    project.getPluginManager().apply("io.github.rodata");
    rodata = project.getExtensions().getByType(RodataExtension.class);
  }

  @Test
  void rewritesTheJarAsPartOfAssemble() throws IOException {
    Path input = packJar();
    rodata.getThreshold().set(10);
    rodata.getReport().set(project.file("report.json"));
    assertThat(dependencies("assemble")).contains("rodataJar");
    assertThat(dependencies("rodataJar")).containsExactly("jar");

    rewriteTask().rewrite();
    Path output = input.resolveSibling("app-rodata.jar");
    assertThat(Jdk.current().java("-cp", output, "Main").succeeded()).isEqualTo(TEXT);
    assertThat(entry(output, "Main.class")).doesNotContain(TEXT);
    assertThat(entry(input, "Main.class")).contains(TEXT);
    assertThat(directory.resolve("report.json")).content().contains("app.jar");
  }

  @Test
  void looksForSupertypesOnTheCompileClassPath() throws IOException {
    project.getPluginManager().apply("java");
    Path library = Files.createFile(directory.resolve("library.jar"));
    project.getDependencies().add("compileOnly", project.files(library, "no-classes"));

    assertThat(rewriteTask().getOptions().resolve().classPath()).containsExactly(library);
    assertThat(rewriteTask().getInputs().getFiles().getFiles()).contains(library.toFile());
  }

  @Test
  void analyzesTheJar() throws IOException {
    packJar();
    RodataAnalyze task = (RodataAnalyze) project.getTasks().getByName("rodataAnalyze");
    task.getFormat().set("json");
    task.analyze();
    assertThat(directory.resolve("build/reports/rodata/rodataAnalyze.json"))
        .content()
        .startsWith("{")
        .contains(TEXT);
  }

  @Test
  void checksTheCompiledClasses() throws IOException {
    project.getPluginManager().apply("java");
    Path classes = Files.createDirectories(directory.resolve("build/classes/java/main"));
    String source = "public class Big { String text() { return \"" + "x".repeat(60_000) + "\"; } }";
    Files.write(classes.resolve("Big.class"), Javac.compile(source).get("Big.class"));
    RodataCheck task = (RodataCheck) project.getTasks().getByName("rodataCheck");
    assertThat(dependencies("rodataCheck")).contains("compileJava");

    assertThatThrownBy(task::check)
        .hasMessageContainingAll("60,000", "Big.java", "javacPlugin = true");

    task.getPercent().set(95);
    task.check();
    assertThat(directory.resolve("build/reports/rodata/rodataCheck.json"))
        .content()
        .contains("\"passed\": true");
  }

  @Test
  void analyzesWithARecording() throws IOException {
    packJar();
    RodataAnalyze task = (RodataAnalyze) project.getTasks().getByName("rodataAnalyze");
    task.getRecording().set("absent.jfr");

    assertThatThrownBy(task::analyze)
        .hasMessageStartingWith(directory.resolve("absent.jfr") + ": cannot read");
  }

  @Test
  void takesAnyArchiveTaskAndFollowsItsName() {
    project.getPluginManager().apply("java");
    RodataRewrite task = rewriteTask();
    var fatJar = project.getTasks().register("fatJar", Jar.class);
    rodata.from(fatJar);
    fatJar.get().getArchiveClassifier().set("all");
    project.setVersion("1.2");
    assertThat(dependencies("rodataJar")).containsExactly("fatJar");
    assertThat(task.getOutputs().getFiles().getFiles())
        .containsExactly(project.file("build/libs/app-1.2-all-rodata.jar"));
  }

  @Test
  void createsNoTaskOfItsOwnUntilOneIsNeeded() {
    List<String> created = new ArrayList<>();
    project.getTasks().configureEach(task -> created.add(task.getName()));
    project.getPluginManager().apply("java");
    rodata.getJavacPlugin().set(true);
    endConfiguration();
    assertThat(created).doesNotContain("rodataJar", "rodataAnalyze", "jar", "compileJava");
  }

  @Test
  void hasTheDefaultsOfTheCommandLine() {
    assertThat(rewriteTask().getOptions().resolve())
        .usingRecursiveComparison()
        .ignoringFields("progress")
        .isEqualTo(
            Options.builder().partOfProgram(true).settingSyntax(SettingSyntax.GRADLE).build());
  }

  @Test
  void everyOptionReachesTheTaskAndIsAnInput() {
    project.getPluginManager().apply("java");
    RodataRewrite task = rewriteTask();
    rodata.getThreshold().set("7");
    rodata.getStrategy().set("lazy");
    rodata.getStorage().set("resource");
    rodata.getConstants().set("all");
    rodata.getDropConstants().set(true);
    rodata.getArrays().set(false);
    rodata.getInclude().add("a.**");
    rodata.exclude("a.b.*");
    rodata.getStripSignatures().set(true);
    rodata.getRecording().set(project.file("app.jfr"));
    project.getDependencies().add("rodataFormats", project.files("format.jar"));
    task.options(options -> options.getInclude().add("c.*"));
    assertThat(task.getOptions().resolve())
        .usingRecursiveComparison()
        .ignoringFields("progress")
        .isEqualTo(
            Options.builder()
                .threshold(Threshold.of(7))
                .strategy(Strategy.LAZY)
                .storage(Storage.RESOURCE)
                .constants(Constants.ALL)
                .dropConstants(true)
                .arrays(false)
                .include(List.of("a.**", "c.*"))
                .exclude(List.of("a.b.*"))
                .stripSignatures(true)
                .recording(directory.resolve("app.jfr"))
                .partOfProgram(true)
                .settingSyntax(SettingSyntax.GRADLE)
                .formats(List.of(directory.resolve("format.jar")))
                .build());
    assertThat(task.getInputs().getProperties().values())
        .contains("7", "lazy", "resource", "all", List.of("a.**", "c.*"), List.of("a.b.*"));
    assertThat(task.getInputs().getProperties())
        .containsKeys("options.dropConstants", "options.arrays", "options.stripSignatures");
    assertThat(task.getInputs().getFiles().getFiles())
        .containsExactlyInAnyOrder(
            project.file("build/libs/app.jar"),
            project.file("format.jar"),
            project.file("app.jfr"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rodataJar", "rodataAnalyze", "rodataCheck"})
  void passesTheValidationThatGradleRunsBeforeATask(String name) {
    project.getPluginManager().apply("java");
    TaskInternal task = (TaskInternal) project.getTasks().getByName(name);
    var validation = new DefaultWorkValidationContext(TypeOriginInspector.NO_OP);
    DefaultTaskProperties.resolve(
            project.getServices().get(PropertyWalker.class),
            project.getServices().get(FileCollectionFactory.class),
            task)
        .validateType(validation.forType(task.getClass(), true));
    assertThat(validation.getProblems()).isEmpty();
  }

  @Test
  void badSettingsSayWhatToDo() throws IOException {
    assertThatThrownBy(rewriteTask()::rewrite)
        .hasMessageContaining(":rodataJar needs one archive, but has none");
    Path input = packJar();
    rodata.getThreshold().set(-1);
    assertThatThrownBy(rewriteTask()::rewrite).hasMessageContaining("invalid threshold '-1'");
    rewriteTask().getOutput().set(input.toFile());
    assertThatThrownBy(rewriteTask()::rewrite).hasMessageContaining("is the input too");
  }

  @Test
  void theAgentGoesToCompilersAndBeforeJacoco() {
    List.of("groovy", "scala", "jacoco").forEach(project.getPluginManager()::apply);
    project.getDependencies().add("rodataAgent", project.files("agent.jar"));
    rodata.getAgent().set(true);
    endConfiguration();
    GroovyCompile groovy = (GroovyCompile) project.getTasks().getByName("compileTestGroovy");
    ScalaCompile scala = (ScalaCompile) project.getTasks().getByName("compileScala");
    JavaForkOptions test = (JavaForkOptions) project.getTasks().getByName("test");
    assertThat(
            List.of(
                groovy.getGroovyOptions().getForkOptions().getJvmArgumentProviders(),
                scala.getScalaCompileOptions().getForkOptions().getJvmArgumentProviders(),
                test.getJvmArgumentProviders()))
        .allSatisfy(
            flags ->
                assertThat(flags.get(0).asArguments())
                    .containsExactly("-javaagent:" + project.file("agent.jar")));
  }

  @Test
  void javacPluginIsOffByDefault() {
    project.getPluginManager().apply("java");
    endConfiguration();
    assertThat(compileOptions("compileJava").getCompilerArgs()).isEmpty();
    assertThat(compileOptions("compileJava").isIncremental()).isTrue();
  }

  @Test
  void javacPluginJoinsTheProcessorsOfEverySourceSet() {
    project.getPluginManager().apply("java");
    project.getDependencies().add("annotationProcessor", project.files("processor.jar"));
    project.getDependencies().add("rodataJavacPlugin", project.files("plugin.jar"));
    compileOptions("compileJava").getCompilerArgs().add("-Xlint");
    rodata.getJavacPlugin().set(true);
    endConfiguration();
    CompileOptions main = compileOptions("compileJava");
    assertThat(main.getCompilerArgs())
        .containsExactly("-Xlint", "-XDaccessInternalAPI", "-Xplugin:rodata");
    assertThat(main.getAnnotationProcessorPath().getFiles())
        .containsExactly(project.file("plugin.jar"), project.file("processor.jar"));
    assertThat(main.isIncremental()).isFalse();
    assertThat(compileOptions("compileTestJava").getAnnotationProcessorPath().getFiles())
        .containsExactly(project.file("plugin.jar"));
  }

  @Test
  void methodLimitIsAnArgumentOfTheJavacPlugin() {
    project.getPluginManager().apply("java");
    rodata.getJavacPlugin().set(true);
    rodata.getMethodLimit().set(8000);
    endConfiguration();
    assertThat(compileOptions("compileJava").getCompilerArgs())
        .containsExactly("-XDaccessInternalAPI", "-Xplugin:rodata method-limit=8000");
  }

  @Test
  void methodLimitAloneSaysWhatItNeeds() {
    rodata.getMethodLimit().set(8000);
    assertThatThrownBy(this::endConfiguration)
        .hasMessageContainingAll("splitMethodsOver = 8000", "add javacPlugin = true");
  }

  @Test
  void applicationAloneSaysWhatItNeeds() {
    rodata.getApplication().set(true);
    assertThatThrownBy(this::endConfiguration).hasMessageContaining("application plugin: add it");
  }

  @Test
  void theWarIsRewrittenAndAnalyzedUnlessTheScriptSaysOtherwise() {
    project.getPluginManager().apply("war");
    assertThat(dependencies("assemble")).contains("rodataJar", "rodataDeployable");
    assertThat(dependencies("rodataDeployable")).containsExactly("war");
    assertThat(dependencies("rodataAnalyze")).containsExactly("war");

    Task war = project.getTasks().getByName("war");
    war.setEnabled(false);
    assertThat(dependencies("assemble")).doesNotContain("rodataDeployable");
    assertThat(dependencies("rodataAnalyze")).containsExactly("jar");

    war.setEnabled(true);
    rodata.from(war);
    assertThat(dependencies("assemble")).contains("rodataJar").doesNotContain("rodataDeployable");
  }

  @Test
  void theWarsTaskLeavesAFileToTheTaskThatAlreadyWritesIt() {
    project.getPluginManager().apply("war");
    rewriteTask().getOutput().set(project.file("build/libs/app-rodata.war"));
    assertThat(dependencies("assemble")).doesNotContain("rodataDeployable");
  }

  @Test
  void javacPluginHasThisPluginsVersion() {
    assertThat(project.getConfigurations().getByName("rodataJavacPlugin").getIncoming())
        .satisfies(
            incoming ->
                assertThatThrownBy(() -> incoming.getFiles().getFiles())
                    .rootCause()
                    .hasMessageContaining("rodata-javac-plugin:" + Rodata.version()));
  }

  /** Applies the java plugin, and puts a jar where its task would. */
  private Path packJar() throws IOException {
    project.getPluginManager().apply("java");
    String main =
        "public class Main { public static void main(String[] a) { System.out.print(\"%s\"); } }";
    Path libs = Files.createDirectories(directory.resolve("build/libs"));
    return Jars.write(libs.resolve("app.jar"), Javac.compile(main.formatted(TEXT)));
  }

  /** Fires {@code afterEvaluate}. Evaluating the project would need a Gradle distribution. */
  private void endConfiguration() {
    project.getProjectEvaluationBroadcaster().afterEvaluate(project, project.getState());
  }

  private RodataRewrite rewriteTask() {
    return (RodataRewrite) project.getTasks().getByName("rodataJar");
  }

  private CompileOptions compileOptions(String task) {
    return ((JavaCompile) project.getTasks().getByName(task)).getOptions();
  }

  private List<String> dependencies(String name) {
    Task task = project.getTasks().getByName(name);
    return task.getTaskDependencies().getDependencies(task).stream().map(Task::getName).toList();
  }
}
