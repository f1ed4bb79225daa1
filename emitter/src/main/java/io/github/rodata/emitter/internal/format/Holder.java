package io.github.rodata.emitter.internal.format;

import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Texts;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The content of a holder class, which alone decides its hash. */
public final class Holder {
  /** With these, a holder's methods and pool stay far from the limits of a class file. */
  private static final int MAX_CONSTANTS = 1024;

  private static final int MAX_SIZE = 4 << 20;

  /** Occurs in no text, so it separates them. */
  private static final int NOT_WTF8 = 0xFF;

  private final Shape shape;
  private final List<Constant> constants;
  private final int hashCode;

  public Holder(Shape shape, List<? extends Constant> constants) {
    this.shape = shape;
    this.constants = List.copyOf(constants);
    this.hashCode = shape.tag * 31 + this.constants.hashCode();
  }

  public static Holder of(Constant.Bytes bytes) {
    return new Holder(Shape.BYTES, List.of(bytes));
  }

  /** Puts constants, in order, into as few holders of a shape as can take them. */
  public static List<Holder> pack(Shape shape, List<? extends Constant> constants) {
    return pack(
        shape,
        constants,
        shape == Shape.SINGLE ? 1 : shape.holdsArrays() ? Short.MAX_VALUE : MAX_CONSTANTS);
  }

  /** Gives each constant a holder of its own. */
  public static List<Holder> each(Shape shape, List<? extends Constant> constants) {
    return pack(shape, constants, 1);
  }

  private static List<Holder> pack(Shape shape, List<? extends Constant> constants, int capacity) {
    List<Holder> holders = new ArrayList<>();
    for (int from = 0; from < constants.size(); ) {
      int to = from + 1;
      long size = constants.get(from).size();
      while (to < constants.size()
          && to - from < capacity
          && size + constants.get(to).size() <= MAX_SIZE) {
        size += constants.get(to++).size();
      }
      holders.add(new Holder(shape, constants.subList(from, to)));
      from = to;
    }
    return holders;
  }

  public Shape shape() {
    return shape;
  }

  public List<Constant> constants() {
    return constants;
  }

  /** Returns the constants of each of its blobs. */
  public List<List<Constant>> blobContents() {
    return shape.hasBlobPerText() ? constants.stream().map(List::of).toList() : List.of(constants);
  }

  /** Returns the bytes whose hash names it. */
  byte[] identity() {
    if (constants.size() == 1) {
      return identity(constants.get(0));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Constant constant : constants) {
      out.writeBytes(identity(constant));
      out.write(NOT_WTF8);
    }
    return out.toByteArray();
  }

  private static byte[] identity(Constant constant) {
    return constant.match(
        text -> Texts.wtf8(text.value()), Constant.Bytes::value, Constant.Array::identity);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Holder that && shape == that.shape && constants.equals(that.constants);
  }

  @Override
  public int hashCode() {
    return hashCode;
  }
}
