package io.github.rodata.gradle;

import org.gradle.api.Action;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.ProjectLayout;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.util.GradleVersion;

/** The three calls that Gradle 4 spells differently. Newer versions always get their own way. */
final class Compatibility {
  private static final boolean GRADLE_4 =
      GradleVersion.current().getBaseVersion().compareTo(GradleVersion.version("5.0")) < 0;

  private Compatibility() {}

  static <T extends Task> void register(
      Project project, String name, Class<T> type, Action<T> setUp) {
    if (GRADLE_4) {
      project.getTasks().create(name, type, setUp);
    } else {
      project.getTasks().register(name, type, setUp);
    }
  }

  static <T extends Task> void configureEach(Project project, Class<T> type, Action<T> setUp) {
    if (GRADLE_4) {
      project.getTasks().withType(type).all(setUp);
    } else {
      project.getTasks().withType(type).configureEach(setUp);
    }
  }

  static RegularFileProperty fileProperty(Project project) {
    if (!GRADLE_4) {
      return project.getObjects().fileProperty();
    }
    try {
      return (RegularFileProperty)
          ProjectLayout.class.getMethod("fileProperty").invoke(project.getLayout());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("rodata needs Gradle 4.4 or later", e);
    }
  }
}
