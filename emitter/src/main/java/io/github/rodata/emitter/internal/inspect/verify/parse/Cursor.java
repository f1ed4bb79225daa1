package io.github.rodata.emitter.internal.inspect.verify.parse;

import static io.github.rodata.emitter.internal.inspect.verify.parse.MalformedClassException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Reads big-endian numbers from a part of a class file, and never past its end. */
final class Cursor {
  private final byte[] bytes;
  private final int start;
  private final int end;
  private int at;

  Cursor(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    this.at = start;
  }

  /** Returns how many bytes it has read. */
  int offset() {
    return at - start;
  }

  int remaining() {
    return end - at;
  }

  int u1() {
    return bytes[advance(1)] & 0xFF;
  }

  int u2() {
    return u1() << 8 | u1();
  }

  int s4() {
    return u2() << 16 | u2();
  }

  /** Passes over the next bytes, and returns a cursor for them alone. */
  Cursor take(int length) {
    return new Cursor(bytes, advance(length), at);
  }

  /** Returns a cursor for what is left, which moves on its own. */
  Cursor copy() {
    return new Cursor(bytes, at, end);
  }

  byte[] rest() {
    return Arrays.copyOfRange(bytes, advance(remaining()), end);
  }

  /** Reads a count of two bytes, and that many items. */
  <T> List<T> table(Supplier<T> item) {
    return repeat(u2(), item);
  }

  <T> List<T> repeat(int count, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      items.add(item.get());
    }
    return items;
  }

  void requireEnd(String what) {
    if (at != end) {
      throw new MalformedClassException(what + " has bytes after its end");
    }
  }

  private int advance(int length) {
    require(length >= 0 && length <= end - at, "it, or an attribute in it, ends too soon");
    at += length;
    return at - length;
  }
}
