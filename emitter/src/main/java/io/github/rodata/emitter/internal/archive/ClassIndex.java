package io.github.rodata.emitter.internal.archive;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.jar.Inventory;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.model.Refusals;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds a class in any of a run's inputs, on its class path, and in the archives inside those. Most
 * runs never ask, so nothing is opened before the first question. Thread-safe.
 */
public final class ClassIndex {
  /** An archive, by the entries that lead to it from a file. None stays open. */
  private record Archive(Path file, List<Entry> nesting) {
    Archive inner(Entry entry) {
      List<Entry> deeper = new ArrayList<>(nesting);
      deeper.add(entry);
      return new Archive(file, deeper);
    }

    void open(Consumer<Container> reader) {
      try (Container container = Archives.open(file)) {
        descend(container, 0, reader);
      }
    }

    private void descend(Container container, int depth, Consumer<Container> reader) {
      if (depth == nesting.size()) {
        reader.accept(container);
        return;
      }
      try (Container inner = container.openLibrary(nesting.get(depth))) {
        descend(inner, depth + 1, reader);
      }
    }
  }

  private record Location(Archive archive, Entry entry) {}

  private final Set<Path> files = new LinkedHashSet<>();
  private final Map<String, List<Location>> locations = new HashMap<>();
  private final Map<String, List<byte[]>> found = new HashMap<>();
  private boolean indexed;

  /** Takes jars, class folders and folders of jars, all of which must exist. */
  public ClassIndex(List<Path> classPath) {
    for (Path file : classPath) {
      if (!Files.exists(file)) {
        throw Refusals.refused(
            file, "it is on the class path, but does not exist. Check its name.");
      }
    }
    add(classPath);
  }

  /** Adds files, before the first question. */
  public synchronized void add(Collection<Path> more) {
    more.forEach(file -> files.add(file.toAbsolutePath().normalize()));
  }

  /** Returns every class file of an internal name, since any of them may be the one that loads. */
  public synchronized List<byte[]> classFiles(String name) {
    if (!indexed) {
      indexed = true;
      for (Path file : files) {
        Archive archive = new Archive(file, List.of());
        unlessUnreadable(() -> archive.open(container -> index(archive, container)));
      }
    }
    return found.computeIfAbsent(name, this::read);
  }

  private void index(Archive archive, Container container) {
    Inventory inventory = new Inventory(container);
    for (Entry entry : container.entries()) {
      if (Place.isClassName(entry.name())) {
        locations
            .computeIfAbsent(Place.of(entry.name()).className(), key -> new ArrayList<>(1))
            .add(new Location(archive, entry));
      } else if (inventory.ruling(entry).treatment().isLoaded()) {
        unlessUnreadable(
            () -> {
              try (Container inner = container.openLibrary(entry)) {
                index(archive.inner(entry), inner);
              }
            });
      }
    }
  }

  private List<byte[]> read(String name) {
    List<byte[]> copies = new ArrayList<>();
    for (Location at : locations.getOrDefault(name, List.of())) {
      at.archive.open(container -> copies.add(container.read(at.entry)));
    }
    return copies;
  }

  /**
   * A build's class path has files that are no archives, and a damaged input is reported in its
   * turn. A class that is not found is taken for the worst.
   */
  private static void unlessUnreadable(Runnable indexing) {
    try {
      indexing.run();
    } catch (RodataException unreadable) {
      // Its classes count as missing.
    }
  }
}
