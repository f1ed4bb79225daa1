package io.github.rodata.emitter.internal.rewrite;

import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.jar.ClassPath;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.archive.jar.StaleFiles;
import io.github.rodata.emitter.internal.format.DataSection;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.format.Holder;
import io.github.rodata.emitter.internal.format.HolderReader;
import io.github.rodata.emitter.internal.model.Parallel;
import io.github.rodata.emitter.internal.rewrite.survey.Tally;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;

/**
 * Writes to one container, and keeps its generated files in step with its classes: it adds the new
 * ones, and removes those that no class reaches any more. Thread-safe.
 */
final class GeneratedFiles {
  private final Container container;
  private final ClassPath classPath;
  private final Changes changes;
  private final Tally tally;

  private final StaleFiles stale;

  /** The CRC of each file added, by entry name. */
  private final Map<String, Long> added = new ConcurrentHashMap<>();

  GeneratedFiles(Container container, ClassPath classPath, Changes changes, Tally tally) {
    this.container = container;
    this.classPath = classPath;
    this.stale = new StaleFiles(container);
    this.changes = changes;
    this.tally = tally;
  }

  /** Writes the classes of a package, and each holder after the model of its first user. */
  void write(PackageEditor.Result edited) {
    Parallel.forEach(edited.classes(), this::replace);
    Map<Holder, Entry> users = new LinkedHashMap<>();
    for (PackageEditor.EditedClass user : edited.classes()) {
      user.holders().forEach(holder -> users.putIfAbsent(holder, user.entry()));
    }
    if (!users.isEmpty()) {
      List<Runnable> work = new ArrayList<>();
      Entry first = users.values().iterator().next();
      work.add(() -> add(edited.folder(), edited.section().runtimeFiles(users.keySet()), first));
      users.forEach((holder, user) -> work.add(() -> add(edited, holder, user)));
      Parallel.forEach(work, Runnable::run);
    }
  }

  private void replace(PackageEditor.EditedClass edited) {
    changes.replace(edited.entry(), edited.bytes());
    stale.replaced(edited.entry(), edited.bytes());
    tally.callsLiterals(container.location(edited.entry()), edited.callsLiterals());
    tally.classChanged(edited.fieldsDropped());
  }

  private void add(PackageEditor.Result edited, Holder holder, Entry user) {
    String name = edited.section().name(holder);
    Holder existing = HolderReader.readIfSound(name, path -> classPath.read(edited.folder(), path));
    if (existing != null && !existing.equals(holder)) {
      throw DataSection.collision(name);
    }
    add(edited.folder(), edited.section().files(holder), user);
  }

  private void add(Place folder, Map<String, byte[]> files, Entry user) {
    files.forEach((path, content) -> add(folder, path, content, user));
  }

  private void add(Place folder, String path, byte[] content, Entry user) {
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

    for (Entry entry : stale.find()) {
      if (!added.containsKey(entry.name())) {
        changes.remove(entry);
        tally.fileRemoved();
      }
    }
  }
}
