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
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import io.github.rodata.emitter.internal.rewrite.result.Totals.Count;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import java.util.zip.CRC32;

/**
 * Writes to one container, and keeps its generated files in step with its classes: it adds the new
 * ones, and removes those that no class reaches any more. Thread-safe.
 */
final class GeneratedFiles {

  private final ClassPath classPath;
  private final Changes changes;

  private final StaleFiles stale;

  /** The CRC of each file added, by entry name. */
  private final Map<String, Long> added = new ConcurrentHashMap<>();

  GeneratedFiles(Container container, ClassPath classPath, Changes changes) {

    this.classPath = classPath;
    this.stale = new StaleFiles(container);
    this.changes = changes;
  }

  /** Writes the classes of a package, and each holder after the model of its first user. */
  Totals write(PackageEditor.Result edited) {
    Totals totals = new Totals();
    Parallel.map(edited.classes(), this::replace).forEach(totals::add);
    Map<Holder, Entry> users = new LinkedHashMap<>();
    for (PackageEditor.EditedClass user : edited.classes()) {
      user.holders().forEach(holder -> users.putIfAbsent(holder, user.entry()));
    }
    if (!users.isEmpty()) {
      List<IntSupplier> work = new ArrayList<>();
      Entry first = users.values().iterator().next();
      work.add(() -> add(edited.folder(), edited.section().runtimeFiles(users.keySet()), first));
      users.forEach((holder, user) -> work.add(() -> add(edited, holder, user)));
      Parallel.map(work, IntSupplier::getAsInt).forEach(n -> totals.add(Count.FILES_ADDED, n));
    }
    return totals;
  }

  private Totals replace(PackageEditor.EditedClass edited) {
    changes.replace(edited.entry(), edited.bytes());
    stale.replaced(edited.entry(), edited.bytes());
    Totals totals = new Totals();
    totals.add(Count.CLASSES_CHANGED, 1);
    totals.add(Count.FIELDS_DROPPED, edited.fieldsDropped());
    totals.add(Count.CLASSES_CALLING_LITERALS, edited.losesRuntime() ? -1 : 0);
    return totals;
  }

  private int add(PackageEditor.Result edited, Holder holder, Entry user) {
    String name = edited.section().name(holder);
    Holder existing = HolderReader.readIfSound(name, path -> classPath.read(edited.folder(), path));
    if (existing != null && !existing.equals(holder)) {
      throw DataSection.collision(name);
    }
    return add(edited.folder(), edited.section().files(holder), user);
  }

  /** Returns how many of the files are new. */
  private int add(Place folder, Map<String, byte[]> files, Entry user) {
    int fresh = 0;
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      fresh += add(folder, file.getKey(), file.getValue(), user) ? 1 : 0;
    }
    return fresh;
  }

  private boolean add(Place folder, String path, byte[] content, Entry user) {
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
    }
    if (GeneratedNames.isBlob(path)) {
      changes.addStored(name, content, user);
    } else {
      changes.add(name, content, user);
    }
    return existing == null && earlier == null;
  }

  /** Returns how many files it removed. */
  int removeStale() {
    List<Entry> unused =
        stale.find().stream().filter(entry -> !added.containsKey(entry.name())).toList();
    unused.forEach(changes::remove);
    return unused.size();
  }
}
