package io.github.rodata.gradle;

import io.github.rodata.emitter.Library;
import io.github.rodata.emitter.Report;
import io.github.rodata.emitter.Rodata;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.inject.Inject;
import org.gradle.api.artifacts.transform.CacheableTransform;
import org.gradle.api.artifacts.transform.InputArtifact;
import org.gradle.api.artifacts.transform.InputArtifactDependencies;
import org.gradle.api.artifacts.transform.TransformAction;
import org.gradle.api.artifacts.transform.TransformOutputs;
import org.gradle.api.artifacts.transform.TransformParameters;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.FileSystemLocation;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.logging.Logger;
import org.gradle.api.logging.Logging;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFile;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;

/** Rewrites one dependency, under its own name. Gradle keeps the result for every build. */
@CacheableTransform
abstract class RewriteLibrary implements TransformAction<RewriteLibrary.Parameters> {
  private static final Logger LOG = Logging.getLogger(RewriteLibrary.class);

  interface Parameters extends TransformParameters {
    @Input
    Property<Settings> getSettings();

    @Classpath
    ConfigurableFileCollection getFormats();

    @Optional
    @InputFile
    @PathSensitive(PathSensitivity.NONE)
    RegularFileProperty getRecording();
  }

  @Inject
  @SuppressWarnings("InjectOnConstructorOfAbstractClass") // Gradle generates the subclass.
  public RewriteLibrary() {}

  // Not @Classpath, which would take two jars for one if only their entries' times differ.
  @InputArtifact
  @PathSensitive(PathSensitivity.NAME_ONLY)
  public abstract Provider<FileSystemLocation> getLibrary();

  @InputArtifactDependencies
  @Classpath
  public abstract FileCollection getDependencies();

  @Override
  public void transform(TransformOutputs outputs) {
    File input = getLibrary().get().getAsFile();
    Library library = Library.read(input.toPath());
    if (isRewritten(library)) {
      rewrite(input, outputs);
    } else if (input.isDirectory()) {
      outputs.dir(input);
    } else if (input.exists()) {
      outputs.file(input);
    }
    if (library.hasClasses() && library.signed()) {
      LOG.lifecycle("rodata: {} stays as it is, since it is signed", input.getName());
    }
  }

  /** A vendor's signature may be checked at run time, and the build cannot sign again. */
  static boolean isRewritten(Library library) {
    return library.hasClasses() && !library.signed();
  }

  /** Gradle takes the output only before it is written, and an unchanged jar must not move. */
  private void rewrite(File input, TransformOutputs outputs) {
    try {
      Path folder = Files.createTempDirectory("rodata");
      Path copy = folder.resolve(input.getName());
      try {
        if (rewrite(input, copy)) {
          Files.move(copy, outputs.file(input.getName()).toPath());
        } else {
          outputs.file(input);
        }
      } finally {
        Files.deleteIfExists(copy);
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot rewrite " + input + ": " + e, e);
    }
  }

  private boolean rewrite(File input, Path output) {
    Parameters parameters = getParameters();
    Report report =
        Rodata.rewrite(
            input.toPath(),
            output,
            parameters
                .getSettings()
                .get()
                .toOptions(parameters.getFormats(), getDependencies(), parameters.getRecording()));
    if (report.changed()) {
      LOG.lifecycle(
          "rodata: {} is rewritten, from {} to {} bytes",
          input.getName(),
          report.sizeBefore(),
          report.sizeAfter());
    }
    LOG.info("{}", report.summary().stripTrailing());
    return report.changed();
  }
}
