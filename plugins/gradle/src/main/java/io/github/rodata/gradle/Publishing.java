package io.github.rodata.gradle;

import io.github.rodata.emitter.RodataException;
import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.ConfigurationPublications;
import org.gradle.api.attributes.Category;
import org.gradle.api.component.AdhocComponentWithVariants;
import org.gradle.api.execution.TaskExecutionGraph;
import org.gradle.api.publish.maven.MavenArtifact;
import org.gradle.api.publish.maven.MavenPublication;
import org.gradle.api.publish.maven.tasks.AbstractPublishToMaven;

/** Gets the output of {@code rodataJar} into publications. */
final class Publishing {
  private Publishing() {}

  /** Adds a variant to the java component, of a category that no dependency asks for. */
  static void underClassifier(Project project, String classifier) {
    if (classifier.isBlank()) {
      throw new RodataException(
          "publishAs needs a classifier: for none, call publishInPlaceOfJar() instead");
    }
    project
        .getPluginManager()
        .withPlugin(
            "java",
            applied -> {
              Configuration variant = project.getConfigurations().create("rodataElements");
              variant.setDescription("The rewritten jar, for publishing.");
              variant.setCanBeConsumed(false);
              variant.setCanBeResolved(false);
              Category category = project.getObjects().named(Category.class, "rodata");
              variant.getAttributes().attribute(Category.CATEGORY_ATTRIBUTE, category);
              addRewrittenJar(project, variant.getOutgoing(), classifier);
              ((AdhocComponentWithVariants) project.getComponents().getByName("java"))
                  .addVariantsFromConfiguration(variant, details -> {});
            });
  }

  static void inPlaceOfJar(Project project) {
    project
        .getPluginManager()
        .withPlugin(
            "java",
            applied -> {
              Task jar = project.getTasks().getByName("jar");
              for (String name : List.of("apiElements", "runtimeElements")) {
                ConfigurationPublications outgoing =
                    project.getConfigurations().getByName(name).getOutgoing();
                File file = jar.getOutputs().getFiles().getSingleFile();
                outgoing.getArtifacts().removeIf(artifact -> artifact.getFile().equals(file));
                addRewrittenJar(project, outgoing, "");
              }
            });
  }

  private static void addRewrittenJar(
      Project project, ConfigurationPublications outgoing, String classifier) {
    outgoing.artifact(
        project.getTasks().named("rodataJar", RodataRewrite.class).flatMap(RodataTask::getOutput),
        artifact -> {
          artifact.setClassifier(classifier);
          artifact.setExtension("jar");
          artifact.setType("jar");
        });
  }

  /**
   * Gradle takes a classifier only from its own archive tasks, and so refuses a publication to
   * which a script adds a rewritten archive beside the original. Reading the artifacts fixes them,
   * so this waits until the tasks to run are known.
   */
  static void classifyAddedArtifacts(Project project) {
    project
        .getTasks()
        .withType(AbstractPublishToMaven.class)
        .configureEach(
            task ->
                project
                    .getGradle()
                    .getTaskGraph()
                    .whenReady(
                        graph -> {
                          if (graph.hasTask(task) && task.getPublication() != null) {
                            classify(task.getPublication(), rewrittenFiles(project, graph));
                          }
                        }));
  }

  private static void classify(MavenPublication publication, Set<File> rewritten) {
    List<MavenArtifact> plain =
        publication.getArtifacts().stream()
            .filter(artifact -> Objects.toString(artifact.getClassifier(), "").isEmpty())
            .toList();
    for (MavenArtifact artifact : plain) {
      String extension = artifact.getExtension();
      boolean clashes = plain.stream().filter(a -> a.getExtension().equals(extension)).count() > 1;
      if (clashes && rewritten.contains(artifact.getFile())) {
        artifact.setClassifier("rodata");
      }
    }
  }

  /** Asking an artifact which task builds it is not allowed where projects are isolated. */
  private static Set<File> rewrittenFiles(Project project, TaskExecutionGraph graph) {
    return List.copyOf(project.getTasks().withType(RodataRewrite.class)).stream()
        .filter(task -> graph.hasTask(task) && task.getArchive().getFiles().size() == 1)
        .map(RodataTask::outputFile)
        .collect(Collectors.toSet());
  }
}
