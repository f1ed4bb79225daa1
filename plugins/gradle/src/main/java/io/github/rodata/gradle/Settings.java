package io.github.rodata.gradle;

import io.github.rodata.emitter.Constants;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import io.github.rodata.emitter.Threshold;
import java.io.File;
import java.io.Serializable;
import java.util.List;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.RegularFileProperty;

/**
 * The values of a {@link RodataOptions}, in a form that Gradle can hand to a transform. Not a
 * record, which the configuration cache restores only if it is public.
 */
final class Settings implements Serializable {
  private static final long serialVersionUID = 1;

  private final String threshold;
  private final Strategy strategy;
  private final Storage storage;
  private final Constants constants;
  private final boolean dropConstants;
  private final boolean arrays;
  private final int splitMethodsOver;
  private final String[] include;
  private final String[] exclude;
  private final boolean stripSignatures;

  Settings(RodataOptions options) {
    threshold = options.getThreshold().get().toString();
    strategy = Strategy.parse(options.getStrategy().get());
    storage = Storage.parse(options.getStorage().get());
    constants = Constants.parse(options.getConstants().get());
    dropConstants = options.getDropConstants().get();
    arrays = options.getArrays().get();
    splitMethodsOver = options.getSplitMethodsOver().get();
    include = options.getInclude().get().toArray(String[]::new);
    exclude = options.getExclude().get().toArray(String[]::new);
    stripSignatures = options.getStripSignatures().get();
  }

  /** The files come separately, since Gradle tracks them by their content. */
  Options toOptions(
      FileCollection formats, FileCollection classPath, RegularFileProperty recording) {
    return Options.builder()
        .threshold(Threshold.parse(threshold))
        .strategy(strategy)
        .storage(storage)
        .constants(constants)
        .dropConstants(dropConstants)
        .arrays(arrays)
        .methodLimit(splitMethodsOver)
        .recording(recording.isPresent() ? recording.get().getAsFile().toPath() : null)
        .partOfProgram(true)
        .include(List.of(include))
        .exclude(List.of(exclude))
        .stripSignatures(stripSignatures)
        .formats(formats.getFiles().stream().map(File::toPath).toList())
        // A project without classes has no folder for them.
        .classPath(classPath.getFiles().stream().filter(File::exists).map(File::toPath).toList())
        .settingSyntax(SettingSyntax.GRADLE)
        .build();
  }
}
