package io.github.rodata.gradle;

import io.github.rodata.emitter.Analysis;
import io.github.rodata.emitter.Library;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.ReportFormat;
import io.github.rodata.emitter.Rodata;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Property;
import org.gradle.api.specs.Specs;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.options.Option;
import org.gradle.work.DisableCachingByDefault;

/**
 * Estimates what rewriting an archive would gain. The default output is in {@code
 * build/reports/rodata}, under the name of the task.
 */
@DisableCachingByDefault(because = "It is run for what it prints")
@SuppressWarnings("this-escape") // Gradle sets a task's project before its constructor runs.
public class RodataAnalyze extends RodataTask {
  private final Property<String> format =
      getProject().getObjects().property(String.class).value("text");
  private final Property<String> recording = getProject().getObjects().property(String.class);
  private final File projectDirectory = getProject().getProjectDir();
  private final ConfigurableFileCollection libraries = getProject().files();

  /** For Gradle to call. */
  @Inject
  public RodataAnalyze() {
    getOutputs().upToDateWhen(Specs.satisfyNone());
  }

  /** The form of the file: text, json or html. The build log gets the verdict. */
  @Input
  @Option(option = "format", description = "The form of the file: text, json or html.")
  public Property<String> getFormat() {
    return format;
  }

  /** The path of a Flight Recorder file, to use instead of the one in the options. */
  @Input
  @Optional
  @Option(option = "recording", description = "A Flight Recorder file of the program.")
  public Property<String> getRecording() {
    return recording;
  }

  /** Analyzes the archive, logs the result and writes it. */
  @TaskAction
  public void analyze() {
    ReportFormat form = ReportFormat.parse(format.get());
    List<Path> inputs = new ArrayList<>(List.of(singleArchive().toPath()));
    for (File library : libraries) {
      if (RewriteLibrary.isRewritten(Library.read(library.toPath()))) {
        inputs.add(library.toPath());
      }
    }
    Options.Builder options = getOptions().resolve().toBuilder();
    if (recording.isPresent()) {
      options.recording(projectDirectory.toPath().resolve(recording.get()));
    }
    Analysis analysis = Rodata.analyze(inputs, options.build());
    getLogger().quiet("{}", analysis.summary().stripTrailing());
    analysis.write(form, outputFile().toPath());
    getLogger().lifecycle("Wrote {}", getOutput().get());
  }

  void alsoRead(FileCollection dependencies) {
    libraries.from(dependencies);
    dependsOn(dependencies);
  }

  String defaultOutput() {
    ReportFormat form = ReportFormat.parse(format.get());
    return "reports/rodata/" + getName() + "." + (form == ReportFormat.TEXT ? "txt" : form);
  }
}
