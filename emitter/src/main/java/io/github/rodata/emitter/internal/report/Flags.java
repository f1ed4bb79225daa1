package io.github.rodata.emitter.internal.report;

import io.github.rodata.emitter.Constants;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.internal.model.Setting;
import io.github.rodata.emitter.internal.model.Setting.Option;
import java.util.ArrayList;
import java.util.List;

/** Compares two sets of options. */
final class Flags {
  private Flags() {}

  /** Returns the settings that turn {@code base} into {@code options}. */
  static List<Setting> between(Options base, Options options) {
    List<Setting> added = settings(options);
    added.removeAll(settings(base));
    return added;
  }

  private static List<Setting> settings(Options options) {
    List<Setting> all = new ArrayList<>();
    all.add(Option.THRESHOLD.to(options.threshold()));
    all.add(Option.STRATEGY.to(options.strategy()));
    all.add(Option.STORAGE.to(options.storage()));
    all.add(Option.CONSTANTS.to(options.constants()));
    if (options.dropConstants()) {
      all.add(Option.DROP_CONSTANTS.to(true));
    }
    if (!options.arrays()) {
      all.add(Option.ARRAYS.to(false));
    }
    all.add(Option.METHOD_LIMIT.to(options.methodLimit()));
    options.recording().ifPresent(file -> all.add(Option.RECORDING.to(file)));
    options.include().forEach(glob -> all.add(Option.INCLUDE.to(glob)));
    options.exclude().forEach(glob -> all.add(Option.EXCLUDE.to(glob)));
    options.formats().forEach(path -> all.add(Option.FORMATS.to(path)));
    // A build passes its own.
    if (options.settingSyntax() == SettingSyntax.COMMAND_LINE) {
      options.classPath().forEach(path -> all.add(Option.CLASS_PATH.to(path)));
    }
    if (options.stripSignatures()) {
      all.add(Option.STRIP_SIGNATURES.to(true));
    }
    return all;
  }

  /** Returns what is given up by the flags that turn {@code base} into {@code options}. */
  static List<String> costs(Options base, Options options) {
    List<String> costs = new ArrayList<>();
    if (options.storage() == Storage.RESOURCE && base.storage() != Storage.RESOURCE) {
      costs.add("the jar's resources must ship with its classes");
    }
    if (options.constants() == Constants.ALL && base.constants() != Constants.ALL) {
      costs.add("new code cannot use the moved constants in annotations or case labels");
    }
    if (options.dropConstants() && !base.dropConstants()) {
      costs.add("reflection no longer finds the dropped private fields");
    }
    return costs;
  }
}
