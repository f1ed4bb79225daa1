package io.github.rodata.emitter.internal.rewrite.result;

import io.github.rodata.emitter.internal.model.Recording;
import io.github.rodata.emitter.internal.model.Units;
import java.util.ArrayList;
import java.util.List;

/**
 * What a recording says of the classes of an input.
 *
 * @param classes how many it mentions
 * @param classBytes the size of those
 * @param missedLoads how many of those ran, though their load is not in it
 */
public record Use(Recording recording, int classes, long classBytes, int missedLoads) {
  /** Counts one class of the input. */
  public static Use of(Recording recording, String name, int size) {
    return recording.mentions(name)
        ? new Use(recording, 1, size, recording.missedLoadOf(name) ? 1 : 0)
        : new Use(recording, 0, 0, 0);
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (classes == 0) {
      warnings.add("Warning: the recording has no class of this input, so no method is split.");
    }
    if (!recording.listsClasses()) {
      warnings.add(
          "Warning: the recording lists no loaded class, so all count as loaded. "
              + Recording.howToMake());
    }
    if (!recording.ranksMethods()) {
      warnings.add("Warning: the recording " + recording.tooFewSamples());
    }
    if (missedLoads > 0) {
      warnings.add(
          ("Warning: the recording lacks the load of " + Units.count(missedLoads, "class"))
              + " that ran, and so may lack others. Record from the start, with no AOT cache.");
    }
    return warnings;
  }

  Use plus(Use other) {
    return new Use(
        recording,
        classes + other.classes,
        classBytes + other.classBytes,
        missedLoads + other.missedLoads);
  }
}
