package io.github.rodata.emitter.internal.archive.entry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The edits to one container. Thread-safe; the output does not depend on the order of the calls,
 * and the heap does not grow with the bytes given.
 */
public final class Changes {
  /** A new entry, and the entry that it takes after. */
  public record Addition(Payload payload, Entry like) {}

  private final Container container;
  private final Spool spool;
  private final Map<Integer, Payload> replaced = new HashMap<>();
  private final BitSet removed = new BitSet();
  private final BitSet retained = new BitSet();
  private final SortedMap<String, Addition> added = new TreeMap<>();
  private @Nullable Map<String, Entry> byName;

  public Changes(Container container, Spool spool) {
    this.container = container;
    this.spool = spool;
  }

  /** Gives an entry new content. It keeps its place, time, mode and method. */
  public void replace(Entry entry, byte[] content) {
    if (!holds(entry, content)) {
      put(entry, Payload.of(content, container.isDeflated(entry), spool));
    }
  }

  public void replace(Entry entry, Content content) {
    put(entry, Payload.of(content, container.isDeflated(entry), spool));
  }

  /** Leaves an entry out, unless its name is also added. */
  public synchronized void remove(Entry entry) {
    removed.set(entry.index());
  }

  /**
   * Adds an entry with the time, mode and method of {@code like}. When a name is added more than
   * once, its content is the same, and the {@code like} with the lowest index counts. When the
   * container already has the name, that entry gets the content.
   */
  public void add(String name, byte[] content, Entry like) {
    add(name, content, like, container.isDeflated(like));
  }

  private void add(String name, byte[] content, Entry like, boolean deflate) {
    Entry existing = retain(name);
    if (existing != null) {
      replace(existing, content);
      return;
    }
    Addition earlier = addition(name);
    Payload payload =
        earlier != null && earlier.payload.deflated() == deflate
            ? earlier.payload
            : Payload.of(content, deflate, spool);
    put(name, new Addition(payload, like));
  }

  /** As {@link #add}, but never compressed. */
  public void addStored(String name, byte[] content, Entry like) {
    add(name, content, like, false);
  }

  public synchronized boolean isEmpty() {
    BitSet gone = (BitSet) removed.clone();
    gone.andNot(retained);
    return replaced.isEmpty() && added.isEmpty() && gone.isEmpty();
  }

  public synchronized boolean isRemoved(Entry entry) {
    return removed.get(entry.index()) && !retained.get(entry.index());
  }

  public synchronized @Nullable Payload replacement(Entry entry) {
    return replaced.get(entry.index());
  }

  /** Returns the new entries in name order. */
  public synchronized SortedMap<String, Addition> additions() {
    return new TreeMap<>(added);
  }

  private boolean holds(Entry entry, byte[] content) {
    return entry.size() == content.length
        && content.length <= InputLimits.CLASS_BYTES
        && Arrays.equals(container.read(entry), content);
  }

  private synchronized @Nullable Entry retain(String name) {
    if (byName == null) {
      byName = new HashMap<>(container.entries().size() * 2);
      // Of duplicates the last stays in the map, and it is the one that the JDK reads.
      for (Entry entry : container.entries()) {
        byName.put(entry.name(), entry);
      }
    }
    Entry entry = byName.get(name);
    if (entry != null) {
      retained.set(entry.index());
    }
    return entry;
  }

  private synchronized @Nullable Addition addition(String name) {
    return added.get(name);
  }

  private synchronized void put(Entry entry, Payload payload) {
    replaced.put(entry.index(), payload);
  }

  private synchronized void put(String name, Addition addition) {
    Addition earlier = added.get(name);
    if (earlier == null || addition.like.index() < earlier.like.index()) {
      added.put(name, addition);
    }
  }
}
