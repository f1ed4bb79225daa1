package io.github.rodata.emitter.internal.rewrite;

import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import java.util.List;

/**
 * Where the holders of a package go.
 *
 * @param folder the package in the first release that has it: every class that uses a holder sees
 *     it there, and no release gains a package
 * @param stem what their names start with
 */
record HolderHome(Place folder, String stem) {
  /** Takes all of the user's classes in the package. */
  static HolderHome of(List<Place> classes) {
    String packagePrefix = GeneratedNames.packageOf(classes.get(0).path());
    int release = classes.stream().mapToInt(Place::release).min().orElseThrow();
    String stem = GeneratedNames.stem(packagePrefix, classes.stream().map(Place::path).toList());
    return new HolderHome(new Place(classes.get(0).root(), release, packagePrefix), stem);
  }
}
