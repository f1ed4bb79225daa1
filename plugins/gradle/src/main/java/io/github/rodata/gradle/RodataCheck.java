package io.github.rodata.gradle;

import io.github.rodata.emitter.Check;
import io.github.rodata.emitter.Limits;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Rodata;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.SettingSyntax;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.model.ObjectFactory;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;

/**
 * Fails if a method, a pool or a string is about to outgrow the class file. By default it reads the
 * classes of the main source set, and writes JSON to {@code build/reports/rodata}.
 */
@DisableCachingByDefault(because = "Its report names files by their whole path")
@SuppressWarnings("this-escape") // Gradle sets a task's project before its constructor runs.
public class RodataCheck extends DefaultTask {
  private final ConfigurableFileCollection classes = getProject().files();
  private final RegularFileProperty output = getProject().getObjects().fileProperty();
  private final Property<Integer> percent;
  private final Property<Boolean> jit;
  private final Property<Boolean> strings;
  private final ListProperty<String> exclude;

  /** For Gradle to call. */
  @Inject
  public RodataCheck() {
    ObjectFactory objects = getProject().getObjects();
    Limits defaults = Limits.defaults();
    percent = objects.property(Integer.class).value(defaults.percent());
    jit = objects.property(Boolean.class).value(defaults.jit());
    strings = objects.property(Boolean.class).value(defaults.strings());
    exclude = objects.listProperty(String.class);
    output.set(
        getProject().getLayout().getBuildDirectory().file("reports/rodata/" + getName() + ".json"));
    classes.from((Callable<Object>) this::mainClasses);
  }

  private Object mainClasses() {
    return getProject().getExtensions().findByName("sourceSets") instanceof SourceSetContainer sets
            && sets.findByName("main") != null
        ? sets.getByName("main").getOutput().getClassesDirs()
        : List.of();
  }

  /** Sets what to read instead: folders of classes, archives, or the tasks that make them. */
  public void from(Object... classes) {
    this.classes.setFrom(classes);
  }

  /** The classes to read. */
  @Classpath
  public FileCollection getClasses() {
    return classes;
  }

  /** The share of a limit that is allowed, from 1 to 99. */
  @Input
  public Property<Integer> getPercent() {
    return percent;
  }

  /** Whether a method of more than 8,000 bytes, which HotSpot never compiles, fails too. */
  @Input
  public Property<Boolean> getJit() {
    return jit;
  }

  /** Whether strings count. Turn it off for a generator that cuts them to fit. */
  @Input
  public Property<Boolean> getStrings() {
    return strings;
  }

  /** Globs of the classes to pass over. */
  @Input
  public ListProperty<String> getExclude() {
    return exclude;
  }

  /** Adds to {@link #getExclude}. */
  public void exclude(String... globs) {
    exclude.addAll(globs);
  }

  /** The file for the findings as JSON. */
  @OutputFile
  public RegularFileProperty getOutput() {
    return output;
  }

  /** Checks the classes, and fails with the findings if there are any. */
  @TaskAction
  public void check() {
    Limits limits = new Limits(percent.get(), jit.get(), strings.get());
    List<Path> inputs = classes.getFiles().stream().filter(File::exists).map(File::toPath).toList();
    if (inputs.isEmpty()) {
      getLogger().warn("Nothing to check: {} has no compiled class", getPath());
      return;
    }
    Options options =
        Options.builder().exclude(exclude.get()).settingSyntax(SettingSyntax.GRADLE).build();
    Check check = Rodata.check(inputs, limits, options);
    check.writeJson(output.get().getAsFile().toPath());
    if (!check.passed()) {
      throw new RodataException(check.summary());
    }
    getLogger().lifecycle("{}", check.summary().stripTrailing());
  }
}
