package io.github.rodata.emitter.internal.inspect.verify;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.jar.ClassPath;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.format.HolderReader;
import io.github.rodata.emitter.internal.inspect.verify.compare.GeneratedClassRules;
import io.github.rodata.emitter.internal.model.Constant;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads the holders of one container, in every copy that any release or loader would load. A name
 * is a hash of the content, so all copies that pass are alike. Thread-safe.
 */
final class Holders {
  /** A generated file that a class needs is not as it should be. */
  static final class BadFileException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadFileException(String message) {
      super(message);
    }
  }

  private final Container container;
  private final ClassPath classPath;
  private final ClassPath original;
  private final Set<Integer> checked = ConcurrentHashMap.newKeySet();

  /** Takes the class path of the original too, which excuses what some loader missed there. */
  Holders(Container container, ClassPath classPath, ClassPath original) {
    this.container = container;
    this.classPath = classPath;
    this.original = original;
  }

  /** Returns a function, for one thread, from the name of a class's holder to its constants. */
  Function<String, List<Constant>> seenFrom(Place user) {
    Map<String, List<Constant>> known = new HashMap<>();
    return holder -> known.computeIfAbsent(holder, name -> readEveryCopy(user, name));
  }

  /** Returns whether an entry is part of a holder that has been read. */
  boolean wasChecked(Entry entry) {
    return checked.contains(entry.index());
  }

  private List<Constant> readEveryCopy(Place user, String holder) {
    // An inliner may have copied the load from another archive.
    if (!GeneratedNames.packageOf(holder).equals(GeneratedNames.packageOf(user.path()))
        && classPath.find(user, holder + ".class").entries().isEmpty()) {
      return List.of();
    }
    Reading first = new Reading(user, Map.of());
    List<Constant> constants = first.read(holder);
    first.files.forEach(
        (path, copies) -> {
          for (Entry copy : copies.subList(Math.min(1, copies.size()), copies.size())) {
            Place place = Place.of(copy.name());
            boolean seesMore = Place.isClassName(path) && place.release() > user.release();
            new Reading(seesMore ? place : user, Map.of(path, copy)).read(holder);
          }
        });
    return constants;
  }

  /** One reading of a holder. It takes the first copy of each file, unless another is chosen. */
  private final class Reading {
    private final Place from;
    private final Map<String, Entry> chosen;
    private final Map<String, List<Entry>> files = new LinkedHashMap<>();
    private final List<Entry> used = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    Reading(Place from, Map<String, Entry> chosen) {
      this.from = from;
      this.chosen = chosen;
    }

    List<Constant> read(String holder) {
      List<Constant> constants;
      try {
        constants = HolderReader.read(holder, this::content).constants();
      } catch (HolderReader.BadHolderException e) {
        String copy = chosen.values().stream().map(Entry::name).findAny().orElse("");
        throw new BadFileException((copy.isEmpty() ? "" : "with " + copy + ", ") + e.getMessage());
      }
      if (!faults.isEmpty()) {
        throw new BadFileException(faults.get(0));
      }
      try {
        if (!constants.equals(
            BlobReader.ofHolder(holder, path -> Objects.requireNonNull(content(path))))) {
          throw new BadFileException("the decoder misreads the holder " + holder + " (rule F5)");
        }
      } catch (IOException e) {
        throw new BadFileException(
            "a blob of the holder " + holder + " breaks rules F4 to F9: " + e.getMessage());
      }
      used.forEach(entry -> checked.add(entry.index()));
      return constants;
    }

    private byte @Nullable [] content(String path) {
      ClassPath.Found found = classPath.find(from, path);
      boolean isNew = files.put(path, found.entries()) == null;
      if (found.entries().isEmpty()) {
        byte[] beside = container.readBeside(path);
        if (isNew && beside != null && Place.isClassName(path)) {
          note(path, GeneratedClassRules.fault(beside, false));
        }
        return beside;
      }
      if (found.mayBeMissing() && !isExcused(path)) {
        note(path, "is missing for some Java release or loader (rule F1)");
      }
      Entry entry = chosen.getOrDefault(path, found.entries().get(0));
      byte[] bytes = classPath.read(entry);
      if (isNew && !wasChecked(entry)) {
        used.add(entry);
        note(entry.name(), fault(entry, bytes));
      }
      return bytes;
    }

    private boolean isExcused(String path) {
      ClassPath.Found before = original.find(from, path);
      return before.mayBeMissing() && !before.entries().isEmpty();
    }

    private void note(String file, @Nullable String fault) {
      if (fault != null) {
        faults.add(file + " " + fault);
      }
    }
  }

  private @Nullable String fault(Entry entry, byte[] bytes) {
    for (Entry twin : classPath.isRepeated(entry) ? container.entries() : List.<Entry>of()) {
      if (twin.name().equals(entry.name()) && !Arrays.equals(classPath.read(twin), bytes)) {
        return "is in the archive twice, with different content";
      }
    }
    return Place.isClassName(entry.name())
        ? GeneratedClassRules.fault(bytes, Place.of(entry.name()).release() > 0)
        : null;
  }
}
