package io.github.rodata.emitter.internal.model;

import java.util.Arrays;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value that the data section can hold. It is the key from the scan to the holder, and equal
 * contents are equal constants.
 *
 * <p>Each phase tells the kinds apart with {@link #match}, so a new kind does not compile until
 * every phase has a case for it.
 */
public sealed interface Constant {
  <R> R match(Function<Text, R> text, Function<Bytes, R> bytes, Function<Array, R> array);

  /** Returns what a threshold counts: the characters of a text, and the bytes of other data. */
  int size();

  /** Returns the strings that it is or holds. */
  default Set<String> strings() {
    return match(
        text -> Set.of(text.value()),
        bytes -> Set.of(),
        array -> ArrayValues.strings(array.value()));
  }

  /** An interned string. */
  record Text(String value) implements Constant {
    @Override
    public <R> R match(Function<Text, R> text, Function<Bytes, R> bytes, Function<Array, R> array) {
      return text.apply(this);
    }

    @Override
    public int size() {
      return value.length();
    }

    // A record's own two methods take a cold JVM tens of milliseconds to link.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Text that && value.equals(that.value);
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }
  }

  /** What a text decodes to. It takes over the array, which nobody may change. */
  final class Bytes implements Constant {
    private final byte[] value;
    private final int hashCode;

    public Bytes(byte[] value) {
      this.value = value;
      this.hashCode = Arrays.hashCode(value);
    }

    public byte[] value() {
      return value;
    }

    @Override
    public <R> R match(Function<Text, R> text, Function<Bytes, R> bytes, Function<Array, R> array) {
      return bytes.apply(this);
    }

    @Override
    public int size() {
      return value.length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Bytes that && Arrays.equals(value, that.value);
    }

    @Override
    public int hashCode() {
      return hashCode;
    }
  }

  /**
   * An array of primitives, strings, nulls and such arrays. It takes over the array, which nobody
   * may change. Two are equal if their run-time types and the bits of their numbers are.
   */
  final class Array implements Constant {
    private final Object value;
    private final byte[] identity;
    private final int size;
    private final int hashCode;

    /** Throws an {@link IllegalArgumentException} for an array that holds anything else. */
    public Array(Object array) {
      this.value = array;
      this.identity = ArrayValues.identity(array);
      this.size = ArrayValues.dataBytes(array);
      this.hashCode = Arrays.hashCode(identity);
    }

    public Object value() {
      return value;
    }

    public byte[] identity() {
      return identity;
    }

    @Override
    public <R> R match(Function<Text, R> text, Function<Bytes, R> bytes, Function<Array, R> array) {
      return array.apply(this);
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Array that && Arrays.equals(identity, that.identity);
    }

    @Override
    public int hashCode() {
      return hashCode;
    }
  }
}
