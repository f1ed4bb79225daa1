package io.github.rodata.emitter.internal.rewrite;

import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.jar.ClassPath;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.archive.jar.StaleFiles;
import io.github.rodata.emitter.internal.format.DataSection;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.rewrite.scan.PoolSummary;
import io.github.rodata.emitter.internal.rewrite.survey.Tally;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Writes to one container, and keeps its generated files in step with its classes: it adds the new
 * ones, and removes those that no class reaches any more. Thread-safe.
 */
final class GeneratedFiles {
  private final Container container;
  private final ClassPath classPath;
  private final @Nullable Changes changes;
  private final Tally tally;

  private final StaleFiles stale;

  /** The CRC of each file added, by entry name. */
  private final Map<String, Long> added = new ConcurrentHashMap<>();

  /** Without {@code changes}, nothing is written. */
  GeneratedFiles(Container container, ClassPath classPath, @Nullable Changes changes, Tally tally) {
    this.container = container;
    this.classPath = classPath;
    this.stale = new StaleFiles(container);
    this.changes = changes;
    this.tally = tally;
  }

  boolean isWriting() {
    return changes != null;
  }

  void replace(Entry entry, byte[] classFile, PoolSummary pool, int fieldsDropped) {
    if (changes != null) {
      changes.replace(entry, classFile);
      tally.callsLiterals(container.location(entry), pool.callsLiterals());
      stale.replaced(entry, classFile);
      tally.classChanged(fieldsDropped);
    }
  }

  /** Adds a generated file for the class {@code user}, whose package's holders go to a folder. */
  void add(Place folder, String path, byte[] content, Entry user) {
    if (changes == null) {
      return;
    }
    String name = ClassPath.placeFor(folder, path).entryName();
    CRC32 crc = new CRC32();
    crc.update(content);
    Long earlier = added.putIfAbsent(name, crc.getValue());
    if (earlier != null && earlier != crc.getValue()) {
      throw DataSection.collision(name);
    }
    Entry existing = classPath.entry(name);
    if (existing != null) {
      stale.replaced(existing, content);
    } else if (earlier == null) {
      tally.fileAdded();
    }
    if (GeneratedNames.isBlob(path)) {
      changes.addStored(name, content, user);
    } else {
      changes.add(name, content, user);
    }
  }

  void removeStale() {
    if (changes == null) {
      return;
    }
    for (Entry entry : stale.find()) {
      if (!added.containsKey(entry.name())) {
        changes.remove(entry);
        tally.fileRemoved();
      }
    }
  }
}
