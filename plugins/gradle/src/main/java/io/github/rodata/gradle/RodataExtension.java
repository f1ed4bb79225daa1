package io.github.rodata.gradle;

import java.util.Optional;
import javax.inject.Inject;
import org.gradle.api.Project;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.Property;
import org.jspecify.annotations.Nullable;

/** The {@code rodata} block of a build script. Every rodata task starts from its options. */
public class RodataExtension extends RodataOptions {
  private final Project project;
  private final RegularFileProperty report;
  private final Property<Boolean> javacPlugin;
  private final Property<Integer> methodLimit;
  private final Property<Boolean> agent;
  private final Property<Boolean> application;
  private @Nullable Object archive;

  /** For Gradle to call. */
  @Inject
  public RodataExtension(Project project) {
    super(project);
    this.project = project;
    report = project.getObjects().fileProperty();
    javacPlugin = project.getObjects().property(Boolean.class).value(false);
    methodLimit = project.getObjects().property(Integer.class);
    agent = project.getObjects().property(Boolean.class).value(false);
    application = project.getObjects().property(Boolean.class).value(false);
  }

  /**
   * Makes {@code rodataJar} and {@code rodataAnalyze} read this instead of the output of {@code
   * jar}: an archive task such as {@code shadowJar} or {@code bootJar}, its provider, or a file.
   */
  public void from(Object archive) {
    this.archive = archive;
  }

  /** A file for {@code rodataJar} to write its report to, as JSON. By default there is none. */
  public RegularFileProperty getReport() {
    return report;
  }

  /**
   * Whether Java sources are compiled with rodata's javac plugin, which lifts the limits on size.
   */
  public Property<Boolean> getJavacPlugin() {
    return javacPlugin;
  }

  /**
   * The size in bytes above which the javac plugin splits a method. By default, the JVM's limit.
   */
  public Property<Integer> getMethodLimit() {
    return methodLimit;
  }

  /**
   * Whether the Kotlin, Scala and Groovy compilers, and tests under JaCoCo, run with rodata's
   * agent, which lifts the limits on the size of methods.
   */
  public Property<Boolean> getAgent() {
    return agent;
  }

  /**
   * Whether {@code run}, {@code installDist}, {@code distZip} and {@code distTar} use the rewritten
   * jar and rewritten dependencies.
   */
  public Property<Boolean> getApplication() {
    return application;
  }

  /** Adds the output of {@code rodataJar} to the {@code java} component, under a classifier. */
  public void publishAs(String classifier) {
    Publishing.underClassifier(project, classifier);
  }

  /**
   * Makes the output of {@code rodataJar} the jar that is published and that other projects use.
   */
  public void publishInPlaceOfJar() {
    Publishing.inPlaceOfJar(project);
  }

  /** Returns what the script passed to {@link #from}. */
  Optional<Object> archive() {
    return Optional.ofNullable(archive);
  }
}
