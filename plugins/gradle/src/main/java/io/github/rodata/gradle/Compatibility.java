package io.github.rodata.gradle;

import io.github.rodata.emitter.RodataException;
import org.gradle.api.Action;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.ProjectLayout;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.util.GradleVersion;
import org.jspecify.annotations.Nullable;

/** What depends on the version of Gradle: the calls that 4 spells differently, and what needs 8. */
final class Compatibility {
  private static final boolean GRADLE_4 = isBefore("5.0");

  private Compatibility() {}

  static boolean isBefore(String version) {
    return GradleVersion.current().getBaseVersion().compareTo(GradleVersion.version(version)) < 0;
  }

  static void needsGradle8(String setting) {
    if (isBefore("8.0")) {
      throw new RodataException(
          "rodata's "
              + setting
              + " needs Gradle 8 or later, and this is "
              + GradleVersion.current());
    }
  }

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

  /** Gradle 4 has them as a convention. Later ones forbid looking for a property in a parent. */
  static @Nullable Object sourceSets(Project project) {
    return GRADLE_4
        ? project.findProperty("sourceSets")
        : project.getExtensions().findByName("sourceSets");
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
