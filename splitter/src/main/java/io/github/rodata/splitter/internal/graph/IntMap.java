package io.github.rodata.splitter.internal.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map from small numbers, as a binary trie. Neighbouring instructions share nearly all
 * of what is known about them, so a method with thousands of variables still takes linear room.
 */
public final class IntMap<T> {
  private static final IntMap<Object> EMPTY = new IntMap<>(null, null, null);

  private final @Nullable T value;
  private final @Nullable IntMap<T> even;
  private final @Nullable IntMap<T> odd;
  private final int size;

  private IntMap(@Nullable T value, @Nullable IntMap<T> even, @Nullable IntMap<T> odd) {
    this.value = value;
    this.even = even;
    this.odd = odd;
    size = (value == null ? 0 : 1) + (even == null ? 0 : even.size) + (odd == null ? 0 : odd.size);
  }

  @SuppressWarnings("unchecked") // It has no values.
  public static <T> IntMap<T> empty() {
    return (IntMap<T>) EMPTY;
  }

  public int size() {
    return size;
  }

  public @Nullable T get(int key) {
    IntMap<T> at = this;
    for (int path = key + 1; path > 1 && at != null; path >>>= 1) {
      at = (path & 1) == 0 ? at.even : at.odd;
    }
    return at == null ? null : at.value;
  }

  /** Returns the map with another value for a key, or without the key if that is null. */
  public IntMap<T> with(int key, @Nullable T newValue) {
    return Objects.equals(get(key), newValue) ? this : put(key + 1, newValue);
  }

  private IntMap<T> put(int path, @Nullable T newValue) {
    if (path == 1) {
      return of(newValue, even(), odd());
    }
    return (path & 1) == 0
        ? of(value, even().put(path >>> 1, newValue), odd())
        : of(value, even(), odd().put(path >>> 1, newValue));
  }

  /** Returns this map with the entries of the other whose keys it lacks. */
  @SuppressWarnings("ReferenceEquality") // Shared parts need no visit.
  public IntMap<T> union(IntMap<T> other) {
    if (this == other || other.size == 0) {
      return this;
    } else if (size == 0) {
      return other;
    }
    return of(
        value != null ? value : other.value, even().union(other.even()), odd().union(other.odd()));
  }

  /** What two values of one key come to, or null if the key is to go. */
  public interface Merger<T> {
    @Nullable T merge(int key, T mine, T theirs);
  }

  /** Returns the keys that both maps have, and this very map if that changes nothing. */
  public IntMap<T> intersect(IntMap<T> other, Merger<T> merger) {
    return intersect(other, merger, 0, 1);
  }

  @SuppressWarnings("ReferenceEquality") // Shared parts need no visit.
  private IntMap<T> intersect(IntMap<T> other, Merger<T> merger, int lowBits, int nextBit) {
    if (this == other || size == 0) {
      return this;
    } else if (other.size == 0) {
      return other;
    }
    T merged = null;
    if (value != null && other.value != null) {
      int key = (lowBits | nextBit) - 1;
      merged = value.equals(other.value) ? value : merger.merge(key, value, other.value);
    }
    return of(
        merged,
        even().intersect(other.even(), merger, lowBits, nextBit << 1),
        odd().intersect(other.odd(), merger, lowBits | nextBit, nextBit << 1));
  }

  /** Returns the values, in an order that depends on their keys alone. */
  public List<T> values() {
    List<T> values = new ArrayList<>(size);
    addTo(values);
    return values;
  }

  private void addTo(List<T> values) {
    if (size > 0) {
      if (value != null) {
        values.add(value);
      }
      even().addTo(values);
      odd().addTo(values);
    }
  }

  private IntMap<T> even() {
    return even == null ? empty() : even;
  }

  private IntMap<T> odd() {
    return odd == null ? empty() : odd;
  }

  @SuppressWarnings("ReferenceEquality") // Callers tell by identity that nothing changed.
  private IntMap<T> of(@Nullable T newValue, IntMap<T> newEven, IntMap<T> newOdd) {
    if (Objects.equals(newValue, value) && newEven == even() && newOdd == odd()) {
      return this;
    }
    return newValue == null && newEven.size + newOdd.size == 0
        ? empty()
        : new IntMap<>(newValue, newEven, newOdd);
  }
}
