package io.github.rodata.emitter.internal.archive.jar;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.model.classfile.Pool;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.ClassReader;

/**
 * Finds the generated files that nothing can load (rule R9). A holder may have the only copy of its
 * text, so this does not ask which loader sees which folder: a name in any class of the container,
 * wherever that lies, keeps every file that could answer to it. Thread-safe.
 */
public final class StaleFiles {
  private static final int HASH_DIGITS = 32;

  private final Container container;

  /** The generated files, by the hash in their names. */
  private final Map<String, List<Entry>> generated = new HashMap<>();

  private final Map<Integer, Optional<List<String>>> afterEdit = new ConcurrentHashMap<>();

  public StaleFiles(Container container) {
    this.container = container;
    for (Entry entry : container.entries()) {
      if (Place.isGenerated(entry.name())) {
        String key = hashOf(Place.of(entry.name()).className());
        generated.computeIfAbsent(key, hash -> new ArrayList<>()).add(entry);
      }
    }
  }

  /** Notes that an entry is getting new content. */
  public void replaced(Entry entry, byte[] content) {
    if (!generated.isEmpty() && Place.isClassName(entry.name())) {
      afterEdit.put(entry.index(), namesIn(content));
    }
  }

  /** Returns the stale files, or none if the container has something that may hide a class. */
  public List<Entry> find() {
    Deque<Entry> pending = new ArrayDeque<>();
    Set<Entry> unreached = new LinkedHashSet<>();
    for (Entry entry : generated.isEmpty() ? List.<Entry>of() : container.entries()) {
      (isRemovable(entry) ? unreached : pending).add(entry);
    }
    if (pending.stream().noneMatch(entry -> Place.isClassName(entry.name()))) {
      // Their users were taken elsewhere.
      return List.of();
    }
    for (Entry entry = pending.poll(); entry != null; entry = pending.poll()) {
      Optional<List<String>> names = namesIn(entry);
      if (names.isEmpty()) {
        return List.of();
      }
      for (String name : names.get()) {
        for (Entry file : generated.getOrDefault(hashOf(name), List.of())) {
          if (answersTo(file, name) && unreached.remove(file)) {
            pending.add(file);
          }
        }
      }
    }
    boolean blobsStay =
        container.entries().stream()
            .anyMatch(entry -> isBlob(entry.name()) && !unreached.contains(entry));
    if (blobsStay) {
      unreached.removeIf(entry -> GeneratedNames.isNativeImageFile(Place.of(entry.name()).path()));
    }
    return List.copyOf(unreached);
  }

  private static boolean isBlob(String name) {
    return GeneratedNames.isBlob(name.substring(Math.max(0, name.lastIndexOf("META-INF/"))));
  }

  private static String hashOf(String name) {
    return name.substring(Math.max(0, name.length() - HASH_DIGITS));
  }

  private static boolean answersTo(Entry file, String name) {
    return !Place.isClassName(file.name()) || file.name().endsWith(name + ".class");
  }

  /** A class that is not at its own name lies under a class root that rodata does not know. */
  private boolean isRemovable(Entry entry) {
    if (!Place.isGenerated(entry.name()) || !Place.isClassName(entry.name())) {
      return Place.isGenerated(entry.name());
    }
    byte[] bytes = container.read(entry);
    try {
      return !ClassFile.isClass(bytes)
          || new ClassReader(bytes).getClassName().equals(Place.of(entry.name()).className());
    } catch (RuntimeException unreadable) {
      return false;
    }
  }

  /** Returns the generated names in an entry, or nothing if it could hold any. */
  private Optional<List<String>> namesIn(Entry entry) {
    if (afterEdit.containsKey(entry.index())) {
      return afterEdit.get(entry.index());
    }
    if (entry.kind() == Entry.Kind.PACKED) {
      return Optional.empty();
    }
    if (Place.isClassName(entry.name())) {
      return namesIn(container.read(entry));
    }
    byte[] start = container.start(entry, 4);
    boolean hidesClasses =
        (start.length == 4 && ClassFile.isClass(start))
            || Arrays.equals(start, new byte[] {'P', 'K', 3, 4});
    return hidesClasses ? Optional.empty() : Optional.of(List.of());
  }

  private static Optional<List<String>> namesIn(byte[] classFile) {
    List<String> names = new ArrayList<>(0);
    try {
      Pool pool = new ClassFile(classFile).pool();
      for (int index = 1; index < pool.count(); index++) {
        if (pool.tag(index) == Pool.CLASS || pool.tag(index) == Pool.STRING) {
          int utf8 = pool.first(index);
          if (GeneratedNames.mayBeGenerated(classFile, pool.start(utf8) + 3, pool.length(utf8))) {
            names.add(pool.text(index).replace('.', '/'));
          }
        }
      }
      return Optional.of(names);
    } catch (RuntimeException tooNewOrEncrypted) {
      return Optional.empty();
    }
  }
}
