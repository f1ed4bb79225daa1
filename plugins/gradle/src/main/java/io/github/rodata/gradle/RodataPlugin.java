package io.github.rodata.gradle;

import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.RodataException;
import java.util.concurrent.Callable;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.attributes.Usage;
import org.gradle.api.plugins.BasePlugin;
import org.gradle.util.GradleVersion;
import org.jspecify.annotations.Nullable;

/**
 * Adds the {@code rodata} extension, the {@code rodataFormats} configuration, the tasks {@code
 * rodataJar}, {@code rodataAnalyze} and {@code rodataCheck} and, beside the war or the Spring Boot
 * plugin, {@code rodataDeployable}.
 */
public final class RodataPlugin implements Plugin<Project> {
  /** For Gradle to call. */
  public RodataPlugin() {}

  @Override
  public void apply(Project project) {
    if (GradleVersion.current().getBaseVersion().compareTo(GradleVersion.version("8.0")) < 0) {
      throw new RodataException(
          "rodata needs Gradle 8 or later, and this is " + GradleVersion.current());
    }
    project.getPluginManager().apply(BasePlugin.class);
    RodataExtension rodata =
        project.getExtensions().create("rodata", RodataExtension.class, project);
    rodata.getFormats().from(toolPath(project, "rodataFormats", "Literal formats for rodata."));
    project
        .getPluginManager()
        .withPlugin(
            "java",
            applied ->
                rodata.getClassPath().from(project.getConfigurations().named("compileClasspath")));
    setTaskDefaults(project, rodata);
    Deployable deployable = new Deployable(project);
    deployable.addTaskOnceThereIsOne();
    addTasks(project, rodata, deployable);
    project
        .getPluginManager()
        .withPlugin("maven-publish", applied -> Publishing.classifyAddedArtifacts(project));

    Configuration javac = toolPath(project, "rodataJavacPlugin", "The javac plugin of rodata.");
    String coordinates = "io.github.rodata:rodata-javac-plugin:" + Rodata.version();
    javac.defaultDependencies(all -> all.add(project.getDependencies().create(coordinates)));
    Configuration agent = toolPath(project, "rodataAgent", "The agent of rodata.");
    String agentJar = "io.github.rodata:rodata-agent:" + Rodata.version();
    agent.defaultDependencies(all -> all.add(project.getDependencies().create(agentJar)));
    project.afterEvaluate(
        evaluated -> {
          JavacPlugin.plugIn(project, rodata, javac);
          if (rodata.getAgent().get()) {
            AgentFlag.addToTasks(project, agent);
          }
          if (rodata.getApplication().get()) {
            Application.useRewrittenJars(project, rodata);
          }
        });
  }

  private static void setTaskDefaults(Project project, RodataExtension rodata) {
    project
        .getTasks()
        .withType(RodataTask.class)
        .configureEach(task -> task.getOptions().follow(rodata));
    project
        .getTasks()
        .withType(RodataRewrite.class)
        .configureEach(task -> setOutput(project, task, task::defaultOutput));
    project
        .getTasks()
        .withType(RodataAnalyze.class)
        .configureEach(task -> setOutput(project, task, task::defaultOutput));
  }

  static void setOutput(Project project, RodataTask task, Callable<String> path) {
    task.getOutput().set(project.getLayout().getBuildDirectory().file(project.provider(path)));
  }

  private static void addTasks(Project project, RodataExtension rodata, Deployable deployable) {
    Callable<Object> toRewrite =
        () -> rodata.archive().orElseGet(() -> project.getTasks().findByName("jar"));
    Callable<Object> toAnalyze =
        () -> rodata.archive().or(deployable::archiveTask).orElse(toRewrite);
    project
        .getTasks()
        .register(
            "rodataJar",
            PublishableRewrite.class,
            task -> {
              task.setGroup("build");
              task.setDescription(
                  "Copies the jar with its large literals moved to a data section.");
              task.from(toRewrite);
              task.skipWithoutArchive(project.provider(() -> rodata.archive().isEmpty()));
              task.getReport().set(rodata.getReport());
              task.note().set(project.provider(() -> applicationNote(project, rodata)));
            });
    project
        .getTasks()
        .register(
            "rodataAnalyze",
            RodataAnalyze.class,
            task -> {
              task.setGroup("help");
              task.setDescription("Estimates what moving the jar's large literals would gain.");
              task.from(toAnalyze);
            });
    project
        .getTasks()
        .register(
            "rodataCheck",
            RodataCheck.class,
            task -> {
              task.setGroup("verification");
              task.setDescription("Fails if a class is about to outgrow the class file.");
            });
    project.getTasks().named("assemble", task -> task.dependsOn("rodataJar"));
  }

  /** Says what the summary of one jar would let the user of the application plugin miss. */
  static @Nullable String applicationNote(Project project, RodataExtension rodata) {
    if (rodata.getApplication().get()) {
      boolean globs = !rodata.getInclude().get().isEmpty() || !rodata.getExclude().get().isEmpty();
      return globs ? "a glob that matches no class here may match one of a dependency." : null;
    }
    return project.getPluginManager().hasPlugin("application") && rodata.archive().isEmpty()
        ? "run, installDist and distZip use the original jars, unless you set application = true."
        : null;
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
