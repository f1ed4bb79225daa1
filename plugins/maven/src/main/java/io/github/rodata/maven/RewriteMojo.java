package io.github.rodata.maven;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.RodataException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProjectHelper;
import org.jspecify.annotations.Nullable;

/**
 * Moves the large literals of the project's jar or war, or of another output of the build, into a
 * data section, in place or in a copy that is attached under a classifier.
 */
@Mojo(name = "rewrite", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
public final class RewriteMojo extends RewritingMojo {
  /** Attaches the result under this classifier, and leaves the input as it is. */
  @Parameter(property = "rodata.classifier")
  private @Nullable String classifier;

  /**
   * Takes a folder or an archive that the build made, such as a folder of copied dependencies or an
   * assembly, instead of the main artifact. Every jar in it counts.
   */
  @Parameter(property = "rodata.input")
  private @Nullable File input;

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
    if (input != null) {
      rewriteInput(built(input, inputClassifier), options);
      return;
    }
    List<Artifact> artifacts = packaged(inputClassifier);
    if (artifacts.isEmpty()) {
      throw notPackaged(inputClassifier);
    }
    for (Artifact artifact : artifacts) {
      Path file = artifact.getFile().toPath();
      if (classifier == null || classifier.isBlank()) {
        checkMadeByTheBuild(file);
        rewriteOwnCode(file, options);
        outdateArchive();
      } else {
        attachCopy(file, artifact.getArtifactHandler().getExtension(), classifier, options);
      }
    }
  }

  @Override
  boolean hasOwnInput() {
    return isBuilt(input, inputClassifier);
  }

  @Override
  void skipped() throws IOException {
    if (input == null) {
      for (Artifact artifact : packaged(inputClassifier)) {
        restore(artifact.getFile().toPath());
      }
    } else if (input.exists()) {
      restore(input.toPath().normalize());
    }
  }

  private void rewriteInput(Path path, Options options) throws IOException {
    if (classifier != null && !classifier.isBlank()) {
      if (Files.isDirectory(path)) {
        throw new RodataException(
            path + " is a folder, which cannot be attached: remove classifier");
      }
      String name = String.valueOf(path.getFileName());
      String extension = name.endsWith(".tar.gz") ? "tar.gz" : name.replaceFirst(".*\\.", "");
      attachCopy(path, extension, classifier, options);
      return;
    }
    checkDisposable(path);
    rewriteInPlace(path, options);
    if (path.toFile().equals(project.getArtifact().getFile())) {
      outdateArchive();
    }
  }

  /** Any file can be attached, also one that is under version control. */
  private void checkMadeByTheBuild(Path file) throws IOException {
    if (!isInBuildDirectory(file) && !writtenInThisBuild(file) && !tracked(file).hasOriginal()) {
      throw new RodataException(
          (file + " cannot be rewritten in place: it is outside " + buildDirectory())
              + ", and this build did not make it. Set classifier to attach a rewritten copy.");
    }
  }

  private boolean isInBuildDirectory(Path path) throws IOException {
    Path build = Files.createDirectories(buildDirectory()).toRealPath();
    Path real = path.toRealPath();
    return real.startsWith(build) && !real.equals(build);
  }

  /** The kept original goes with {@code mvn clean}, so the rewritten files must go with it. */
  private void checkDisposable(Path path) throws IOException {
    if (!isInBuildDirectory(path) || path.startsWith(workDirectory())) {
      throw new RodataException(
          path
              + " cannot be rewritten in place: input must be something that the build made"
              + (" inside " + buildDirectory() + ". Have the build copy it there."));
    }
  }

  private void attachCopy(Path file, String extension, String classifier, Options options)
      throws IOException {
    String name = project.getBuild().getFinalName() + "-" + classifier + "." + extension;
    Path copy = Path.of(project.getBuild().getDirectory(), name);
    if (copy.normalize().equals(file.normalize())) {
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
