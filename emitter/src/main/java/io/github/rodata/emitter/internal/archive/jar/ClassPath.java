package io.github.rodata.emitter.internal.archive.jar;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Answers "which file does this name load, from here?" for one container. Thread-safe.
 *
 * <p>The answer depends on the Java release and on who opens the archive. The rules are those of
 * the JDK's {@code JarFile} and of Spring Boot's {@code Launcher} and {@code NestedJarFile}:
 *
 * <ul>
 *   <li>Of two entries with one name, the last is read.
 *   <li>The folder of the highest release that is not above the running one wins, and the base
 *       comes last. A name under {@code META-INF/} is never looked for in such a folder.
 *   <li>Under Spring Boot the top of the archive belongs to the parent loader, which is asked
 *       first. A war may run that way, or in a servlet container, which does not see the top.
 * </ul>
 */
public final class ClassPath {
  /**
   * What a name loads, over all Java releases and loaders.
   *
   * @param entries each that one of them would load, that of the oldest release first
   * @param mayBeMissing whether one of them would find nothing
   */
  public record Found(List<Entry> entries, boolean mayBeMissing) {}

  private final Container container;
  private final Map<String, Entry> byName;
  private final Set<String> repeated = new HashSet<>();

  /** The versioned folders of each release. */
  private final NavigableMap<Integer, Set<String>> folders = new TreeMap<>(Map.of(0, Set.of("")));

  public ClassPath(Container container) {
    this.container = container;
    this.byName = new HashMap<>(container.entries().size() * 2);
    for (Entry entry : container.entries()) {
      if (byName.put(entry.name(), entry) != null) {
        repeated.add(entry.name());
      }
      Place place = entry.name().contains("/versions/") ? Place.of(entry.name()) : null;
      if (place != null && place.release() > 0) {
        folders.computeIfAbsent(place.release(), key -> new TreeSet<>()).add(place.versioned());
      }
    }
  }

  public @Nullable Entry entry(String name) {
    return byName.get(name);
  }

  public boolean isRepeated(Entry entry) {
    return repeated.contains(entry.name());
  }

  /** Looks up a path for a class at {@code from}, on every release that may load that class. */
  public Found find(Place from, String path) {
    Set<Entry> found = new LinkedHashSet<>();
    boolean mayBeMissing = false;
    Set<Integer> releases = new TreeSet<>(folders.tailMap(from.release(), true).keySet());
    releases.add(from.release());
    for (int release : releases) {
      for (List<String> roots : searchOrders(from.root())) {
        mayBeMissing |= !search(roots, path.startsWith("META-INF/") ? 0 : release, path, found);
      }
    }
    return new Found(List.copyOf(found), mayBeMissing);
  }

  private static List<List<String>> searchOrders(String root) {
    return switch (root) {
      case Place.BOOT_ROOT -> List.of(List.of("", root));
      case Place.WEB_ROOT -> List.of(List.of(root), List.of("", root));
      default -> List.of(List.of(root));
    };
  }

  /** Adds what may be loaded, and returns whether something surely is. */
  private boolean search(List<String> roots, int running, String path, Set<Entry> found) {
    for (String root : roots) {
      for (var ofRelease : folders.headMap(running, true).descendingMap().entrySet()) {
        boolean sure = false;
        for (String folder : ofRelease.getValue()) {
          Place place = new Place(root, folder, ofRelease.getKey(), path);
          Entry entry = byName.get(place.entryName());
          if (entry != null) {
            found.add(entry);
            sure |= place.isStandard();
          }
        }
        if (sure) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the content that the oldest release loads for a class at {@code from}, if any does. */
  public byte @Nullable [] read(Place from, String path) {
    Found found = find(from, path);
    if (found.entries.isEmpty()) {
      return container.readBeside(path);
    }
    Entry entry = found.entries.get(0);
    return Place.of(entry.name()).release() > from.release() ? null : read(entry);
  }

  /** Reads a class within the limit on its size, and a blob of any size. */
  public byte[] read(Entry entry) {
    return Place.isClassName(entry.name())
        ? container.read(entry)
        : container.start(entry, Integer.MAX_VALUE);
  }

  /** Returns every class file that a name may load under a root. */
  public List<byte[]> classFiles(String root, String internalName) {
    Found found = find(new Place(root, 0, ""), internalName + ".class");
    return found.entries.stream().map(container::read).toList();
  }

  /** Returns where a new file goes, so that the classes of {@code folder} find it. */
  public static Place placeFor(Place folder, String path) {
    return new Place(folder.root(), path.startsWith("META-INF/") ? 0 : folder.release(), path);
  }
}
