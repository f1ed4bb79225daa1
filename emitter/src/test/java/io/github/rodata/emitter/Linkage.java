package io.github.rodata.emitter;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rodata.emitter.internal.archive.jar.Place;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/** Asks the running JVM whether it takes classes. It runs no code but that of holders. */
public final class Linkage {
  private static final String LINKED = "linked";

  private Linkage() {}

  /** Returns whether the class of an entry loads and passes the JVM's verifier. */
  public static boolean links(Map<String, byte[]> files, String entry) {
    return outcome(loader(files, entry), entry).equals(LINKED);
  }

  /** Checks that each changed class links if its original does, and each new one initializes. */
  public static void assertKept(Map<String, byte[]> before, Map<String, byte[]> after) {
    Map<String, MemoryLoader> oldLoaders = new HashMap<>();
    Map<String, MemoryLoader> newLoaders = new HashMap<>();
    for (String entry : after.keySet()) {
      if (entry.endsWith(".class") && !Arrays.equals(before.get(entry), after.get(entry))) {
        String folder = entry.substring(0, entry.length() - Place.of(entry).path().length());
        String expected =
            Place.isGenerated(entry)
                ? LINKED
                : outcome(oldLoaders.computeIfAbsent(folder, key -> loader(before, entry)), entry);
        String found =
            outcome(newLoaders.computeIfAbsent(folder, key -> loader(after, entry)), entry);
        if (expected.equals(LINKED)) {
          assertThat(found).as(entry).isEqualTo(LINKED);
        }
      }
    }
  }

  /** Returns a loader of what the oldest Java that loads an entry sees from there. */
  private static MemoryLoader loader(Map<String, byte[]> files, String entry) {
    Place from = Place.of(entry);
    Map<String, byte[]> visible = new HashMap<>();
    files.keySet().stream()
        .map(Place::of)
        .filter(place -> place.root().equals(from.root()) && place.release() <= from.release())
        .sorted(Comparator.comparingInt(Place::release))
        .forEach(place -> visible.put(place.path(), files.get(place.entryName())));
    return new MemoryLoader(visible);
  }

  private static String outcome(MemoryLoader loader, String entry) {
    try {
      String name = Place.of(entry).className().replace('/', '.');
      // HotSpot links, and so verifies, a class before it reflects on its members.
      Class.forName(name, Place.isGenerated(entry), loader).getDeclaredFields();
      return LINKED;
    } catch (ClassNotFoundException | LinkageError | SecurityException e) {
      return e.toString();
    }
  }
}
