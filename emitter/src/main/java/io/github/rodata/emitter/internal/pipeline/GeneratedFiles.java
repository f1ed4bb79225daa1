package io.github.rodata.emitter.internal.pipeline;

import io.github.rodata.emitter.internal.archive.Changes;
import io.github.rodata.emitter.internal.archive.Container;
import io.github.rodata.emitter.internal.archive.Entry;
import io.github.rodata.emitter.internal.archive.Place;
import io.github.rodata.emitter.internal.holder.DataSection;
import io.github.rodata.emitter.internal.holder.GeneratedNames;
import io.github.rodata.emitter.internal.scan.PoolSummary;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Writes to one container, and keeps its generated files in step with its classes: it adds the new
 * ones, and removes those that no class reaches any more. Thread-safe.
 */
final class GeneratedFiles {
  private final Container container;
  private final EntryIndex index;
  private final @Nullable Changes changes;
  private final Tally tally;

  /** The paths of the generated files that each class names, for the classes that name any. */
  private final Map<Integer, List<String>> uses = new ConcurrentHashMap<>();

  /** The CRC of each file added, by entry name. */
  private final Map<String, Long> added = new ConcurrentHashMap<>();

  private volatile boolean keepAll;

  /** Without {@code changes}, nothing is written. */
  GeneratedFiles(Container container, EntryIndex index, @Nullable Changes changes, Tally tally) {
    this.container = container;
    this.index = index;
    this.changes = changes;
    this.tally = tally;
  }

  boolean isWriting() {
    return changes != null;
  }

  void noteUses(Entry entry, PoolSummary pool) {
    if (pool.generatedFiles().isEmpty()) {
      uses.remove(entry.index());
    } else {
      uses.put(entry.index(), pool.generatedFiles());
    }
    if (pool.callsLiterals()) {
      tally.callsLiterals(container.location(entry), true);
    }
  }

  /** Notes a class that was not read, and so could use any of the files. */
  void keepAll() {
    keepAll = true;
  }

  void replace(Entry entry, byte[] classFile, PoolSummary pool, int fieldsDropped) {
    if (changes != null) {
      changes.replace(entry, classFile);
      tally.callsLiterals(container.location(entry), false);
      noteUses(entry, pool);
      tally.classChanged(fieldsDropped);
    }
  }

  /** Adds a generated file for the class {@code user}, whose package's holders go to a folder. */
  void add(Place folder, String path, byte[] content, Entry user) {
    if (changes == null) {
      return;
    }
    // The JDK never looks for what is under META-INF in a versioned folder.
    String name =
        new Place(folder.root(), Place.isClassName(path) ? folder.release() : 0, path).entryName();
    CRC32 crc = new CRC32();
    crc.update(content);
    Long earlier = added.putIfAbsent(name, crc.getValue());
    if (earlier != null && earlier != crc.getValue()) {
      throw DataSection.collision(name);
    }
    if (earlier == null && !index.has(name)) {
      tally.fileAdded();
    }
    if (GeneratedNames.isBlob(path)) {
      changes.addStored(name, content, user);
    } else {
      changes.add(name, content, user);
    }
  }

  void removeStale() {
    if (changes == null || keepAll) {
      return;
    }
    // Paths are compared across releases: keeping a file too many is harmless.
    Map<String, List<Entry>> unreached = new HashMap<>();
    Deque<Entry> reached = new ArrayDeque<>();
    for (Entry entry : container.entries()) {
      if (Place.isGenerated(entry.name())) {
        Place place = Place.of(entry.name());
        unreached.computeIfAbsent(place.root() + place.path(), key -> new ArrayList<>()).add(entry);
      } else if (uses.containsKey(entry.index())) {
        reached.add(entry);
      }
    }
    for (Entry entry = reached.poll(); entry != null; entry = reached.poll()) {
      for (String path : pathsUsedBy(entry)) {
        List<Entry> found = unreached.remove(path);
        reached.addAll(found == null ? List.of() : found);
      }
    }
    for (List<Entry> entries : unreached.values()) {
      for (Entry entry : entries) {
        if (!added.containsKey(entry.name())) {
          changes.remove(entry);
          tally.fileRemoved();
        }
      }
    }
  }

  private Set<String> pathsUsedBy(Entry entry) {
    Set<String> paths = new HashSet<>();
    // A file that was written again uses only what was written with it.
    if (!added.containsKey(entry.name())) {
      String root = Place.of(entry.name()).root();
      for (String path : uses.getOrDefault(entry.index(), List.of())) {
        paths.add(root + path);
        if (GeneratedNames.isBlob(path)) {
          String config = GeneratedNames.NATIVE_IMAGE_CONFIG;
          // Spring Boot's repackaging moves the classes, and leaves META-INF at the top.
          paths.addAll(List.of(path, config, root + config));
        }
      }
    }
    return paths;
  }
}
