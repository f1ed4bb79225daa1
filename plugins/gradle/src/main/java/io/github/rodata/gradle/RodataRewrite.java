package io.github.rodata.gradle;

import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.RodataException;
import java.nio.file.Path;
import javax.inject.Inject;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.TaskAction;

/**
 * Writes a copy of an archive with its large literals moved into a data section. For {@code
 * app.jar}, the default output is {@code build/libs/app-rodata.jar}.
 */
@CacheableTask
@SuppressWarnings("this-escape") // Gradle sets a task's project before its constructor runs.
public class RodataRewrite extends RodataTask {
  private final RegularFileProperty report = getProject().getObjects().fileProperty();
  private final Property<String> note = getProject().getObjects().property(String.class);

  /** For Gradle to call. */
  @Inject
  public RodataRewrite() {}

  /** A file to write the report to, as JSON. By default there is none. */
  @Optional
  @OutputFile
  public RegularFileProperty getReport() {
    return report;
  }

  /** Rewrites the archive and logs the summary. */
  @TaskAction
  public void rewrite() {
    Path input = singleArchive().toPath();
    Path output = outputFile().toPath();
    if (input.equals(output)) {
      throw new RodataException(
          output + " is the input too, and Gradle tasks cannot share a file: set another output");
    }
    Report result = Rodata.rewrite(input, output, getOptions().resolve());
    getLogger().lifecycle("{}", result.summary().stripTrailing());
    if (note.isPresent()) {
      getLogger().lifecycle("Note: {}", note.get());
    }
    if (report.isPresent()) {
      result.writeJson(report.get().getAsFile().toPath());
    }
  }

  /** A sentence for the log, to follow the summary. */
  Property<String> note() {
    return note;
  }

  /** Lets the task pass where the one that packs its archive is turned off or left out. */
  void skipWithoutArchive(Provider<Boolean> mayBeMissing) {
    onlyIf(task -> !mayBeMissing.get() || ((RodataTask) task).singleArchive().exists());
  }

  String defaultOutput() {
    return "libs/" + singleArchive().getName().replaceFirst("(\\.[^.]*)?$", "-rodata$1");
  }
}
