package io.github.rodata.gradle;

import io.github.rodata.emitter.RodataException;
import java.io.File;
import java.util.Set;
import org.gradle.api.Action;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Nested;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.work.DisableCachingByDefault;

/** A task that reads one archive and writes one file. */
@DisableCachingByDefault(because = "Each subclass decides")
@SuppressWarnings("this-escape") // Gradle sets a task's project before its constructor runs.
public abstract class RodataTask extends DefaultTask {
  private final ConfigurableFileCollection archive = getProject().files();
  private final RegularFileProperty output = getProject().getObjects().fileProperty();

  private final RodataOptions options =
      getProject().getObjects().newInstance(RodataOptions.class, getProject());

  RodataTask() {}

  /** Sets what to read: an archive task, its provider, or a file. */
  public void from(Object archive) {
    this.archive.setFrom(archive);
  }

  /** The archive to read. */
  @InputFiles
  @PathSensitive(PathSensitivity.NAME_ONLY)
  public FileCollection getArchive() {
    return archive;
  }

  /** The file to write. */
  @OutputFile
  public RegularFileProperty getOutput() {
    return output;
  }

  /** The settings of this task, which start as those of the {@code rodata} block. */
  @Nested
  public RodataOptions getOptions() {
    return options;
  }

  /** Changes the settings of this task alone. */
  public void options(Action<? super RodataOptions> change) {
    change.execute(options);
  }

  File outputFile() {
    return output.get().getAsFile();
  }

  File singleArchive() {
    Set<File> files = archive.getFiles();
    if (files.size() != 1) {
      throw new RodataException(
          getPath()
              + " needs one archive, but has "
              + (files.isEmpty() ? "none" : files)
              + ": name it with from(...), as in from(tasks.jar)");
    }
    return files.iterator().next();
  }
}
