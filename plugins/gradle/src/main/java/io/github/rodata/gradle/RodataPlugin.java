package io.github.rodata.gradle;

import io.github.rodata.emitter.Rodata;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.attributes.Usage;
import org.gradle.api.file.FileCollection;
import org.gradle.api.plugins.BasePlugin;
import org.gradle.api.tasks.compile.CompileOptions;
import org.gradle.api.tasks.compile.JavaCompile;

/**
 * Adds the {@code rodata} extension, the {@code rodataFormats} configuration, and the tasks {@code
 * rodataJar} and {@code rodataAnalyze}.
 */
public final class RodataPlugin implements Plugin<Project> {
  /** For Gradle to call. */
  public RodataPlugin() {}

  @Override
  public void apply(Project project) {
    project.getPluginManager().apply(BasePlugin.class);
    RodataExtension rodata =
        project.getExtensions().create("rodata", RodataExtension.class, project);
    rodata.getFormats().from(toolPath(project, "rodataFormats", "Literal formats for rodata."));
    Callable<Object> jar = () -> project.getTasks().findByName("jar");
    rodata.from(jar);
    setTaskDefaults(project, rodata);
    addTasks(project, rodata);
    addJavacPlugin(project, rodata);
  }

  private static void setTaskDefaults(Project project, RodataExtension rodata) {
    Compatibility.configureEach(
        project, RodataTask.class, task -> task.getOptions().follow(rodata));
    Compatibility.configureEach(
        project, RodataRewrite.class, task -> setOutput(project, task, task::defaultOutput));
    Compatibility.configureEach(
        project, RodataAnalyze.class, task -> setOutput(project, task, task::defaultOutput));
  }

  private static void setOutput(Project project, RodataTask task, Callable<String> path) {
    task.getOutput().set(project.getLayout().getBuildDirectory().file(project.provider(path)));
  }

  private static void addTasks(Project project, RodataExtension rodata) {
    Compatibility.register(
        project,
        "rodataJar",
        RodataRewrite.class,
        task -> {
          task.setGroup("build");
          task.setDescription("Copies the jar with its large literals moved to a data section.");
          task.from(rodata.archive());
          task.getReport().set(rodata.getReport());
        });
    Compatibility.register(
        project,
        "rodataAnalyze",
        RodataAnalyze.class,
        task -> {
          task.setGroup("help");
          task.setDescription("Estimates what moving the jar's large literals would gain.");
          task.from(rodata.archive());
        });
    project.getTasks().getByName("assemble").dependsOn("rodataJar");
  }

  private static void addJavacPlugin(Project project, RodataExtension rodata) {
    Configuration plugin = toolPath(project, "rodataJavacPlugin", "The javac plugin of rodata.");
    String coordinates = "io.github.rodata:rodata-javac-plugin:" + Rodata.version();
    plugin.defaultDependencies(all -> all.add(project.getDependencies().create(coordinates)));
    // The compiler's options are not lazy, so the switch is read once the script has run.
    project.afterEvaluate(
        evaluated -> {
          if (rodata.getJavacPlugin().get()) {
            Compatibility.configureEach(project, JavaCompile.class, task -> plugIn(task, plugin));
          }
        });
  }

  private static void plugIn(JavaCompile task, FileCollection plugin) {
    CompileOptions options = task.getOptions();
    FileCollection processors = options.getAnnotationProcessorPath();
    options.setAnnotationProcessorPath(
        plugin.plus(processors == null ? task.getClasspath() : processors));
    List<String> arguments = new ArrayList<>(options.getCompilerArgs());
    arguments.addAll(List.of("-XDaccessInternalAPI", "-Xplugin:rodata"));
    options.setCompilerArgs(arguments);
    // Gradle cannot see which classes copied an oversized constant, nor whose a holder is.
    options.setIncremental(false);
  }

  private static Configuration toolPath(Project project, String name, String description) {
    Configuration path = project.getConfigurations().create(name);
    path.setDescription(description);
    path.setCanBeConsumed(false);
    Usage runtime = project.getObjects().named(Usage.class, Usage.JAVA_RUNTIME);
    path.getAttributes().attribute(Usage.USAGE_ATTRIBUTE, runtime);
    return path;
  }
}
