package io.github.rodata.emitter.internal.rewrite;

import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import java.util.List;
import java.util.Set;

/**
 * The classes of one package that could change, which share their holders.
 *
 * @param withHugeMethod has those of them that have a method above the limit
 * @param folder the package in the first release that has it: every class that uses a holder sees
 *     it there, and no release gains a package
 * @param stem what the names of its holders start with
 */
record ClassGroup(List<Entry> classes, Set<Entry> withHugeMethod, Place folder, String stem) {
  /** Takes all of the user's classes in the package too. */
  static ClassGroup of(List<Entry> classes, Set<Entry> withHugeMethod, List<Place> all) {
    String prefix = GeneratedNames.packageOf(all.get(0).path());
    int release = all.stream().mapToInt(Place::release).min().orElseThrow();
    String stem = GeneratedNames.stem(prefix, all.stream().map(Place::path).toList());
    return new ClassGroup(
        classes, withHugeMethod, new Place(all.get(0).root(), release, prefix), stem);
  }
}
