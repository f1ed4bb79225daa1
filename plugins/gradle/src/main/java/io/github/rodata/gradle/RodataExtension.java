package io.github.rodata.gradle;

import javax.inject.Inject;
import org.gradle.api.Project;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.Property;

/** The {@code rodata} block of a build script. Every rodata task starts from its options. */
public class RodataExtension extends RodataOptions {
  private final ConfigurableFileCollection archive;
  private final RegularFileProperty report;
  private final Property<Boolean> javacPlugin;

  /** For Gradle to call. */
  @Inject
  public RodataExtension(Project project) {
    super(project);
    archive = project.files();
    report = Compatibility.fileProperty(project);
    javacPlugin = property(project.getObjects(), Boolean.class, false);
  }

  /**
   * Makes {@code rodataJar} and {@code rodataAnalyze} read this instead of the output of {@code
   * jar}: an archive task such as {@code shadowJar} or {@code bootJar}, its provider, or a file.
   */
  public void from(Object archive) {
    this.archive.setFrom(archive);
  }

  /** A file for {@code rodataJar} to write its report to, as JSON. By default there is none. */
  public RegularFileProperty getReport() {
    return report;
  }

  /** Whether Java sources are compiled with rodata's javac plugin, which lifts the 64 KB limit. */
  public Property<Boolean> getJavacPlugin() {
    return javacPlugin;
  }

  ConfigurableFileCollection archive() {
    return archive;
  }
}
