package io.github.rodata.maven;

import io.github.rodata.emitter.Constants;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Report;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * A goal that changes a build output. The first execution in a build starts from the original of
 * that output, and later ones add to its work.
 */
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
abstract class RewritingMojo extends RodataMojo {
  /** A file to write the report to, as JSON. */
  @Parameter(property = "rodata.report")
  private @Nullable File report;

  final void rewriteInPlace(Path file, Options options) throws IOException {
    TrackedOutput output = tracked(file);
    Closeable times = keepTimes(file);
    try (times) {
      publish(firstInThisBuild(file) ? output.rewrite(options) : output.rewriteFurther(options));
    }
  }

  /**
   * Classes that the compiler has just checked may look new, which has later modules compiled
   * against them again. Anything else might hide a change of its source that way.
   */
  private Closeable keepTimes(Path file) throws IOException {
    boolean justCompiled = file.equals(classesDirectory()) && execution.getLifecyclePhase() != null;
    return justCompiled ? () -> {} : new KeptTimes(file);
  }

  /** Returns whether some plugin wrote a file since Maven started. */
  final boolean writtenInThisBuild(Path file) throws IOException {
    Instant written = Files.getLastModifiedTime(file).toInstant();
    return !written.isBefore(session.getStartTime().toInstant()) && !written.isAfter(Instant.now());
  }

  /** Rewrites what other modules and later plugins take as this project's classes. */
  final void rewriteOwnCode(Path file, Options options) throws IOException {
    rewriteInPlace(file, options);
    if (options.constants() == Constants.ALL) {
      warnOfDependants();
    }
    if (shadedLater()) {
      getLog()
          .warn(
              "maven-shade-plugin runs after this goal and cannot relocate class names in moved"
                  + " literals: use the rewrite goal alone, and declare it after that plugin");
    }
  }

  /** Undoes the rewrite of an earlier build, if there was one. */
  final void restore(Path file) throws IOException {
    TrackedOutput output = tracked(file);
    if (firstInThisBuild(file) && output.hasOriginal()) {
      Closeable times = keepTimes(file);
      try (times) {
        output.restore();
      }
    }
  }

  final void publish(Report result) {
    log(result.summary());
    if (report != null) {
      result.writeJson(report.toPath());
    }
  }

  private boolean firstInThisBuild(Path file) {
    @SuppressWarnings("unchecked") // Maven's API has a raw type.
    Map<String, Object> seen = getPluginContext();
    return seen.put(file.toString(), true) == null;
  }

  private boolean shadedLater() {
    List<Plugin> plugins = project.getBuildPlugins();
    Plugin shade = project.getPlugin("org.apache.maven.plugins:maven-shade-plugin");
    if (shade == null || shade.getExecutions().isEmpty()) {
      return false;
    }
    return "package".equals(execution.getLifecyclePhase())
        ? plugins.indexOf(shade) > plugins.indexOf(execution.getPlugin())
        : execution.getGoal().equals("rewrite-classes");
  }

  private void warnOfDependants() {
    List<String> dependants =
        session.getProjectDependencyGraph().getDownstreamProjects(project, true).stream()
            .map(MavenProject::getArtifactId)
            .toList();
    if (!dependants.isEmpty()) {
      getLog()
          .warn(
              "With <constants>all</constants>, the moved fields are no longer compile-time constants for "
                  + String.join(", ", dependants)
                  + ": use that setting only in the module that packages the application");
    }
  }
}
