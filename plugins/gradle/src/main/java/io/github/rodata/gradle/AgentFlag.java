package io.github.rodata.gradle;

import java.util.ArrayList;
import java.util.List;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.ClasspathNormalizer;
import org.gradle.api.tasks.TaskContainer;
import org.gradle.api.tasks.compile.GroovyCompile;
import org.gradle.api.tasks.scala.ScalaCompile;
import org.gradle.api.tasks.testing.Test;
import org.gradle.process.CommandLineArgumentProvider;

/** The flag that starts rodata's agent in the JVM of a task. */
final class AgentFlag implements CommandLineArgumentProvider {
  /** The Kotlin plugin's classes are not on our class path. */
  private static final String KOTLIN_ARGUMENTS = "kotlinDaemonJvmArguments";

  /**
   * Kotlin takes any running daemon that has enough memory, whatever its other flags. This asks for
   * a little more than the default, so that it starts one with the agent.
   */
  private static final String NEW_KOTLIN_DAEMON = "-XX:ReservedCodeCacheSize=321m";

  private final FileCollection jar;

  private AgentFlag(FileCollection jar) {
    this.jar = jar;
  }

  /** Gives the agent to the compilers that use ASM, and to the tests that run under JaCoCo. */
  static void addToTasks(Project project, FileCollection jar) {
    AgentFlag flag = new AgentFlag(jar);
    TaskContainer tasks = project.getTasks();
    tasks
        .withType(GroovyCompile.class)
        .configureEach(
            task -> task.getGroovyOptions().getForkOptions().getJvmArgumentProviders().add(flag));
    tasks
        .withType(ScalaCompile.class)
        .configureEach(
            task ->
                task.getScalaCompileOptions().getForkOptions().getJvmArgumentProviders().add(flag));
    if (project.getPluginManager().hasPlugin("jacoco")) {
      tasks.withType(Test.class).configureEach(task -> task.getJvmArgumentProviders().add(0, flag));
    }
    tasks.configureEach(
        task -> {
          if (task.hasProperty(KOTLIN_ARGUMENTS)
              && task.property(KOTLIN_ARGUMENTS) instanceof ListProperty<?> arguments) {
            flag.addToKotlin(task, arguments);
          }
        });
  }

  @SuppressWarnings("unchecked")
  private void addToKotlin(Task task, ListProperty<?> property) {
    ListProperty<String> arguments = (ListProperty<String>) property;
    // Adding to the property would drop its convention, kotlin.daemon.jvmargs.
    List<String> given = arguments.getOrElse(List.of());
    Provider<List<String>> all =
        jar.getElements()
            .map(
                files -> {
                  List<String> words = new ArrayList<>(List.of(NEW_KOTLIN_DAEMON));
                  words.addAll(given);
                  words.addAll(asArguments());
                  return words;
                });
    arguments.set(all);
    task.getInputs()
        .files(jar)
        .withPropertyName("rodataAgent")
        .withNormalizer(ClasspathNormalizer.class);
  }

  /** Makes the agent an input of the task, wherever its file is. */
  @Classpath
  public FileCollection getJar() {
    return jar;
  }

  @Override
  public List<String> asArguments() {
    return List.of("-javaagent:" + jar.getSingleFile());
  }
}
