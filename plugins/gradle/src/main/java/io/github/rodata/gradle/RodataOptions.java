package io.github.rodata.gradle;

import io.github.rodata.emitter.Options;
import javax.inject.Inject;
import org.gradle.api.Project;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.model.ObjectFactory;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFile;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;

/** The settings of a run. Each has the name and the default of a command-line flag. */
public class RodataOptions {
  private final Property<Object> threshold;
  private final Property<String> strategy;
  private final Property<String> storage;
  private final Property<String> constants;
  private final Property<Boolean> dropConstants;
  private final Property<Boolean> arrays;
  private final Property<Integer> splitMethodsOver;
  private final RegularFileProperty recording;
  private final ListProperty<String> include;
  private final ListProperty<String> exclude;
  private final Property<Boolean> stripSignatures;
  private final ConfigurableFileCollection formats;
  private final ConfigurableFileCollection classPath;

  /** For Gradle to call. */
  @Inject
  public RodataOptions(Project project) {
    ObjectFactory objects = project.getObjects();
    Options defaults = Options.defaults();
    threshold = objects.property(Object.class).value(defaults.threshold().toString());
    strategy = objects.property(String.class).value(defaults.strategy().toString());
    storage = objects.property(String.class).value(defaults.storage().toString());
    constants = objects.property(String.class).value(defaults.constants().toString());
    dropConstants = objects.property(Boolean.class).value(defaults.dropConstants());
    arrays = objects.property(Boolean.class).value(defaults.arrays());
    splitMethodsOver = objects.property(Integer.class).value(defaults.methodLimit());
    recording = objects.fileProperty();
    include = objects.listProperty(String.class);
    exclude = objects.listProperty(String.class);
    stripSignatures = objects.property(Boolean.class).value(defaults.stripSignatures());
    formats = project.files();
    classPath = project.files();
  }

  /** Which literals move: {@code "auto"}, {@code "off"}, or those longer than a number. */
  @Input
  public Property<Object> getThreshold() {
    return threshold;
  }

  /** How a site gets its value: auto, holder, grouped, lazy, weak, uncached or condy. */
  @Input
  public Property<String> getStrategy() {
    return strategy;
  }

  /** Where the bytes live: class or resource. */
  @Input
  public Property<String> getStorage() {
    return storage;
  }

  /** Which constant fields may stop being compile-time constants: keep, private or all. */
  @Input
  public Property<String> getConstants() {
    return constants;
  }

  /** Whether moved private constant fields that no code reads are removed. */
  @Input
  public Property<Boolean> getDropConstants() {
    return dropConstants;
  }

  /** Whether constant arrays move too. */
  @Input
  public Property<Boolean> getArrays() {
    return arrays;
  }

  /** The bytes above which a compiled method is split, as by {@code --method-limit}; 0 for off. */
  @Input
  public Property<Integer> getSplitMethodsOver() {
    return splitMethodsOver;
  }

  /** A Flight Recorder file. Only the classes that it loaded count, and only what ran is split. */
  @Optional
  @InputFile
  @PathSensitive(PathSensitivity.NONE)
  public RegularFileProperty getRecording() {
    return recording;
  }

  /** Globs of the classes to rewrite, such as {@code com.acme.**}. None means all. */
  @Input
  public ListProperty<String> getInclude() {
    return include;
  }

  /** Globs of the classes to leave as they are, even if they are included. */
  @Input
  public ListProperty<String> getExclude() {
    return exclude;
  }

  /** Adds to {@link #getInclude}. */
  public void include(String... globs) {
    include.addAll(globs);
  }

  /** Adds to {@link #getExclude}. */
  public void exclude(String... globs) {
    exclude.addAll(globs);
  }

  /** Whether a signed jar that changes loses its signatures, instead of being refused. */
  @Input
  public Property<Boolean> getStripSignatures() {
    return stripSignatures;
  }

  /** The jars and directories to load literal formats from. Their code runs in the build. */
  @Classpath
  public ConfigurableFileCollection getFormats() {
    return formats;
  }

  /** Where to look for supertypes. It starts as the compile class path of the main sources. */
  @Classpath
  public ConfigurableFileCollection getClassPath() {
    return classPath;
  }

  /** Makes each setting track that of {@code shared} until it is set itself. */
  void follow(RodataOptions shared) {
    threshold.set(shared.threshold);
    strategy.set(shared.strategy);
    storage.set(shared.storage);
    constants.set(shared.constants);
    dropConstants.set(shared.dropConstants);
    arrays.set(shared.arrays);
    splitMethodsOver.set(shared.splitMethodsOver);
    recording.set(shared.recording);
    include.set(shared.include);
    exclude.set(shared.exclude);
    stripSignatures.set(shared.stripSignatures);
    formats.from(shared.formats);
    classPath.from(shared.classPath);
  }

  Options resolve() {
    return new Settings(this).toOptions(formats, classPath, recording);
  }
}
