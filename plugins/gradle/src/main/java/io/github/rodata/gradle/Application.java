package io.github.rodata.gradle;

import io.github.rodata.emitter.Library;
import io.github.rodata.emitter.RodataException;
import java.io.File;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.type.ArtifactTypeDefinition;
import org.gradle.api.attributes.Attribute;
import org.gradle.api.distribution.DistributionContainer;
import org.gradle.api.file.CopySpec;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.FileSystemLocation;
import org.gradle.api.file.FileTreeElement;
import org.gradle.api.internal.file.copy.CopySpecInternal;
import org.gradle.api.tasks.JavaExec;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskProvider;

/**
 * Makes the application plugin run and ship rewritten jars. Each keeps its file name, so start
 * scripts and manifests need no change. {@code runtimeClasspath} itself stays as it is: tests read
 * it, and so does Shadow, which must see the text in order to relocate it.
 */
final class Application {
  private static final Attribute<Boolean> REWRITTEN =
      Attribute.of("io.github.rodata.rewritten", Boolean.class);

  private Application() {}

  /** Call this once the script has run, so that its own changes to the tasks are there. */
  static void useRewrittenJars(Project project, RodataExtension rodata) {
    if (!project.getPluginManager().hasPlugin("application")) {
      throw new RodataException(
          "application = true needs Gradle's application plugin: add it to plugins { }");
    }
    SourceSet main = project.getExtensions().getByType(SourceSetContainer.class).getByName("main");
    Configuration dependencies =
        project.getConfigurations().getByName(main.getRuntimeClasspathConfigurationName());
    FileCollection jar = project.files(project.getTasks().named("jar"));
    Replacement own = new Replacement(jar, project.files(addJarTask(project, rodata, jar)));
    Replacement libraries = new Replacement(dependencies, rewritten(project, rodata, dependencies));

    CopySpec contents =
        project
            .getExtensions()
            .getByType(DistributionContainer.class)
            .getByName("main")
            .getContents();
    own.applyToLib(contents);
    libraries.applyToLib(contents);

    FileCollection classes = main.getOutput();
    project
        .getTasks()
        .named("run", JavaExec.class)
        .configure(
            run -> {
              FileCollection asSet = run.getClasspath();
              Object entries = asSet.getElements().map(all -> swap(all, classes, own, libraries));
              run.setClasspath(project.files(entries).builtBy(own.after, libraries.after));
            });
    project
        .getTasks()
        .named("rodataAnalyze", RodataAnalyze.class)
        .configure(task -> task.alsoRead(dependencies));
  }

  /** A task of its own, since {@code rodataJar} may read another archive and renames its output. */
  private static TaskProvider<RodataRewrite> addJarTask(
      Project project, RodataExtension rodata, FileCollection jar) {
    return project
        .getTasks()
        .register(
            "rodataApplicationJar",
            RodataRewrite.class,
            task -> {
              task.setDescription("Rewrites the jar for run and the main distribution.");
              task.from(jar);
              task.note()
                  .set(project.provider(() -> RodataPlugin.applicationNote(project, rodata)));
              RodataPlugin.setOutput(
                  project, task, () -> "rodata/application/" + task.singleArchive().getName());
            });
  }

  /** Files that are no jars lack the attribute, and so pass through the view as they are. */
  private static FileCollection rewritten(
      Project project, RodataExtension rodata, Configuration dependencies) {
    project.getDependencies().getAttributesSchema().attribute(REWRITTEN);
    project
        .getDependencies()
        .getArtifactTypes()
        .getByName(ArtifactTypeDefinition.JAR_TYPE)
        .getAttributes()
        .attribute(REWRITTEN, false);
    project
        .getDependencies()
        .registerTransform(
            RewriteLibrary.class,
            transform -> {
              transform.getFrom().attribute(REWRITTEN, false);
              transform.getTo().attribute(REWRITTEN, true);
              transform
                  .getParameters()
                  .getSettings()
                  .set(project.provider(() -> new Settings(rodata)));
              transform.getParameters().getFormats().from(rodata.getFormats());
              transform.getParameters().getRecording().set(rodata.getRecording());
            });
    return dependencies
        .getIncoming()
        .artifactView(view -> view.getAttributes().attribute(REWRITTEN, true))
        .getFiles();
  }

  /** Keeps the order of a class path, and whatever the script added to it or took out. */
  private static List<File> swap(
      Set<FileSystemLocation> classPath,
      FileCollection classes,
      Replacement own,
      Replacement libraries) {
    Set<File> ownFiles = classes.plus(own.before).getFiles();
    Set<File> swapped = new LinkedHashSet<>();
    Set<File> copies = libraries.after.getFiles();
    Set<File> replaced = libraries.before.minus(libraries.after).getFiles();
    Set<File> seen = new HashSet<>();
    Deque<File> pending = new ArrayDeque<>();
    classPath.forEach(entry -> pending.add(entry.getAsFile()));
    while (!pending.isEmpty()) {
      File file = pending.pop();
      if (ownFiles.contains(file)) {
        swapped.add(own.after.getSingleFile());
      } else if (!replaced.contains(file)) {
        swapped.add(file);
      } else if (seen.add(file)) {
        copies.stream().filter(copy -> copy.getName().equals(file.getName())).forEach(swapped::add);
        // The copy has lost its neighbours, which the JVM would search next.
        Deque<File> neighbours = new ArrayDeque<>();
        Library.read(file.toPath()).neighbours().forEach(path -> neighbours.push(path.toFile()));
        neighbours.stream().filter(File::exists).forEach(pending::push);
      }
    }
    return List.copyOf(swapped);
  }

  /** Files, and the files of the same names that stand in for them. One that stays is in both. */
  private static final class Replacement {
    final FileCollection before;
    final FileCollection after;

    Replacement(FileCollection before, FileCollection after) {
      this.before = before;
      this.after = after;
    }

    void applyToLib(CopySpec contents) {
      excludeFromLib((CopySpecInternal) contents);
      contents.into("lib", lib -> lib.from(after.minus(before)));
    }

    /**
     * A copy spec cannot forget a source, so the originals are filtered out. The public API sees a
     * file only after the script has moved it, when it no longer shows that it was meant for lib.
     */
    private void excludeFromLib(CopySpecInternal spec) {
      if ("lib".equals(spec.buildRootResolver().getDestPath().getLastName())) {
        spec.exclude(this::isReplaced);
      }
      spec.getChildren().forEach(this::excludeFromLib);
    }

    private boolean isReplaced(FileTreeElement source) {
      // The name first, as asking an entry of an archive for its file would unpack it.
      return before.minus(after).getFiles().stream()
          .anyMatch(
              file -> file.getName().equals(source.getName()) && file.equals(source.getFile()));
    }
  }
}
