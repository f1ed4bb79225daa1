package io.github.rodata.gradle;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.gradle.api.Project;
import org.gradle.api.Task;

/** Adds the task that rewrites the archive of the war or the Spring Boot plugin. */
final class Deployable {
  /** Not rodataWar or rodataBootJar, which scripts define themselves. */
  private static final String TASK = "rodataDeployable";

  private final Project project;

  Deployable(Project project) {
    this.project = project;
  }

  void addTaskOnceThereIsOne() {
    for (String plugin : List.of("war", "org.springframework.boot")) {
      project.getPluginManager().withPlugin(plugin, applied -> addTask());
    }
  }

  /** Returns the task that packs what is deployed. A library may have turned them all off. */
  Optional<Task> archiveTask() {
    if (!hasTask()) {
      return Optional.empty();
    }
    return Stream.of("bootWar", "bootJar", "war")
        .map(project.getTasks()::findByName)
        .filter(Objects::nonNull)
        .filter(Task::getEnabled)
        .findFirst();
  }

  private boolean hasTask() {
    return project.getTasks().getNames().contains(TASK);
  }

  private void addTask() {
    if (hasTask()) {
      return;
    }
    Callable<Object> archive = () -> archiveTask().stream().toList();
    project
        .getTasks()
        .register(
            TASK,
            PublishableRewrite.class,
            task -> {
              task.setGroup("build");
              task.setDescription("Copies the war or the Spring Boot archive, rewritten.");
              task.from(archive);
              task.skipWithoutArchive(project.provider(() -> true));
            });
    Callable<Object> ifNeeded = () -> isNeeded() ? List.of(TASK) : List.of();
    project.getTasks().getByName("assemble").dependsOn(ifNeeded);
  }

  /** A script that rewrites this archive itself, or writes to the same file, keeps its result. */
  private boolean isNeeded() {
    if (archiveTask().isEmpty()) {
      return false;
    }
    RodataRewrite own = (RodataRewrite) project.getTasks().getByName(TASK);
    return List.copyOf(project.getTasks().withType(RodataRewrite.class)).stream()
        .filter(other -> !other.equals(own) && other.getArchive().getFiles().size() == 1)
        .noneMatch(
            other ->
                other.singleArchive().equals(own.singleArchive())
                    || other.outputFile().equals(own.outputFile()));
  }
}
