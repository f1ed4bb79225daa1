package io.github.rodata.emitter.internal.archive;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.archive.files.Staging;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Keeps the inputs and outputs of one run out of each other's way. */
public final class Destinations {
  private Destinations() {}

  /** Refuses an output that is, holds or lies in the input or the output of another rewrite. */
  public static void check(Map<Path, Path> outputs) {
    if (outputs.isEmpty()) {
      throw new RodataException("nothing to rewrite: name a jar, war, directory or class file");
    }
    if (outputs.size() == 1) {
      return;
    }
    List<Path> inputs = List.copyOf(outputs.keySet());
    List<Path> read = inputs.stream().map(Destinations::resolve).toList();
    List<Path> written = inputs.stream().map(outputs::get).map(Destinations::resolve).toList();
    for (int i = 0; i < inputs.size(); i++) {
      for (int other = 0; other < inputs.size(); other++) {
        if (other != i
            && (overlap(written.get(i), written.get(other))
                || overlap(written.get(i), read.get(other)))) {
          throw Refusals.refused(
              inputs.get(i),
              ("its output, " + outputs.get(inputs.get(i)) + ", would collide with ")
                  + (inputs.get(other) + " or its output. Rewrite them separately."));
        }
      }
    }
  }

  private static boolean overlap(Path one, Path other) {
    return one.startsWith(other) || other.startsWith(one);
  }

  private static Path resolve(Path path) {
    try {
      return Staging.resolve(path);
    } catch (IOException e) {
      throw Refusals.cannotRead(path, e);
    }
  }
}
