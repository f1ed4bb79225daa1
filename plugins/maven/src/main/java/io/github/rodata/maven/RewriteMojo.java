package io.github.rodata.maven;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.RodataException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProjectHelper;
import org.jspecify.annotations.Nullable;

/**
 * Moves the large literals of the project's jar or war into a data section, in place or in a copy
 * that is attached under a classifier.
 */
@Mojo(name = "rewrite", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
public final class RewriteMojo extends RewritingMojo {
  /** Attaches the result under this classifier, and leaves the input as it is. */
  @Parameter(property = "rodata.classifier")
  private @Nullable String classifier;

  /** Takes the archive that is attached under this classifier instead of the main artifact. */
  @Parameter(property = "rodata.inputClassifier")
  private @Nullable String inputClassifier;

  private final MavenProjectHelper projectHelper;

  @Inject
  RewriteMojo(MavenProjectHelper projectHelper) {
    this.projectHelper = projectHelper;
  }

  @Override
  void run(Options options) throws IOException {
    Artifact input = packaged(inputClassifier).orElseThrow(() -> notPackaged(inputClassifier));
    if (classifier == null || classifier.isBlank()) {
      rewriteInPlace(input.getFile().toPath(), options);
      outdateArchive();
    } else {
      attachCopy(input, classifier, options);
    }
  }

  @Override
  void skipped() throws IOException {
    Optional<Artifact> input = packaged(inputClassifier);
    if (input.isPresent()) {
      restore(input.get().getFile().toPath());
    }
  }

  private void attachCopy(Artifact input, String classifier, Options options) throws IOException {
    Path file = input.getFile().toPath();
    String extension = input.getArtifactHandler().getExtension();
    String name = project.getBuild().getFinalName() + "-" + classifier + "." + extension;
    Path copy = Path.of(project.getBuild().getDirectory(), name);
    if (copy.equals(file)) {
      throw new RodataException(
          file + " is the input too: choose another classifier, or none to rewrite it in place");
    }
    restore(file);
    publish(Rodata.rewrite(file, copy, options));
    projectHelper.attachArtifact(project, extension, classifier, copy.toFile());
  }

  /**
   * Makes the next build pack the jar anew. The jar plugin keeps one that is newer than the classes
   * directory, and the shade plugin would then mix rewritten classes into a jar that looks fresh.
   */
  private void outdateArchive() throws IOException {
    if (Files.isDirectory(classesDirectory())) {
      // Ahead of the clock, for file systems that count in seconds.
      Files.setLastModifiedTime(classesDirectory(), FileTime.from(Instant.now().plusSeconds(2)));
    }
  }
}
