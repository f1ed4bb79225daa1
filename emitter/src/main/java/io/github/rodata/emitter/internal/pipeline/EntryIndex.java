package io.github.rodata.emitter.internal.pipeline;

import io.github.rodata.emitter.internal.archive.Container;
import io.github.rodata.emitter.internal.archive.Entry;
import io.github.rodata.emitter.internal.archive.Failures;
import io.github.rodata.emitter.internal.archive.Place;
import io.github.rodata.emitter.internal.holder.Holder;
import io.github.rodata.emitter.internal.holder.HolderReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the entries of a container as a class loader would. Thread-safe. */
public final class EntryIndex {
  private final Container container;
  private final Map<String, Entry> byName;
  private final Set<String> repeated = new HashSet<>();
  private final NavigableSet<Integer> releases = new TreeSet<>(List.of(0));

  public EntryIndex(Container container) {
    this.container = container;
    this.byName = new HashMap<>(container.entries().size() * 2);
    for (Entry entry : container.entries()) {
      if (byName.put(entry.name(), entry) != null) {
        repeated.add(entry.name());
      }
      if (entry.name().contains("/versions/")) {
        releases.add(Place.of(entry.name()).release());
      }
    }
  }

  boolean isMultiRelease() {
    return releases.size() > 1;
  }

  boolean has(String name) {
    return byName.containsKey(name);
  }

  boolean isRepeated(Entry entry) {
    return repeated.contains(entry.name());
  }

  /** Returns the content at a path, as the oldest Java that uses {@code from} sees it. */
  public byte @Nullable [] read(Place from, String path) {
    for (int release : releases.headSet(from.release(), true).descendingSet()) {
      Entry entry = byName.get(new Place(from.root(), release, path).entryName());
      if (entry != null) {
        return Place.isClassName(path) ? container.read(entry) : readAnySize(entry);
      }
    }
    return container.readBeside(path);
  }

  private byte[] readAnySize(Entry entry) {
    try (InputStream in = container.stream(entry)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw Failures.cannotRead(container.location(entry), e);
    }
  }

  /** Returns the content of a holder that a class at {@code from} uses, or null if it is bad. */
  @Nullable Holder holder(Place from, String name) {
    try {
      return HolderReader.read(name, path -> read(from, path));
    } catch (HolderReader.BadHolderException e) {
      return null;
    }
  }

  /** Returns every release's class file of a name. */
  List<byte[]> classFiles(String root, String internalName) {
    List<byte[]> files = new ArrayList<>();
    for (int release : releases) {
      Entry entry = byName.get(new Place(root, release, internalName + ".class").entryName());
      if (entry != null) {
        files.add(container.read(entry));
      }
    }
    return files;
  }
}
