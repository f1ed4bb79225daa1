package io.github.rodata.emitter;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.internal.format.BytesView;
import io.github.rodata.emitter.internal.format.Holder;
import io.github.rodata.emitter.internal.format.Load;
import io.github.rodata.emitter.internal.format.LoadWriter;
import io.github.rodata.emitter.internal.format.Shape;
import io.github.rodata.emitter.internal.model.ArrayValues;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.runtime.ArrayDecoder;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.MethodVisitor;

/**
 * Emits loads into the methods of one class. A load takes one slot of stack and at most six bytes
 * of code, or seven for {@link #loadArray}. It needs no local variable and no frame. Thread-safe.
 */
public final class ClassLiterals {
  private final LoadWriter writer;
  private final Shape shape;
  private final Map<Constant, Load> declared;
  private final boolean keepsNames;

  ClassLiterals(LoadWriter writer, Shape shape, Map<Constant, Load> declared, boolean keepsNames) {
    this.writer = writer;
    this.shape = shape;
    this.declared = declared;
    this.keepsNames = keepsNames;
  }

  /**
   * Emits code that pushes {@code value}, interned. Under {@link Strategy#AUTO}, one that
   * {@linkplain RelocatableNames could be a name} gets an {@code ldc}.
   *
   * @throws RodataException if another value of this package has the same hash
   */
  public void load(MethodVisitor method, String value) {
    Constant text = new Constant.Text(value);
    Load alone =
        keepsNames && RelocatableNames.couldBeName(value)
            ? new Load.InPlace(text, false)
            : new Load.Slot(new Holder(shape, List.of(text)), 0);
    writer.write(method, declared.getOrDefault(text, alone));
  }

  /**
   * Emits code that pushes a fresh copy of {@code value} as it is now.
   *
   * @throws RodataException if another value of this package has the same hash
   */
  public void load(MethodVisitor method, byte[] value) {
    BytesView view = shape == Shape.UNCACHED ? BytesView.DECODED : BytesView.CLONED;
    writer.write(method, new Load.View(Holder.of(new Constant.Bytes(value.clone())), view));
  }

  /**
   * Emits code that pushes {@code array} as it is now, with fresh arrays at every level and
   * interned strings. It may be an array of primitives, of {@code String} or of {@code Object}, of
   * any size and with any dimensions, that holds only strings, nulls and such arrays.
   *
   * <p>Under {@link Strategy#UNCACHED} each evaluation decodes the array and keeps only its
   * strings, which suits code that runs once. Otherwise it is decoded once, and then copied.
   *
   * @throws IllegalArgumentException if {@code array} is not such an array
   * @throws RodataException if another value of this package has the same hash
   */
  public void loadArray(MethodVisitor method, Object array) {
    Constant copy = copyOf(array);
    Shape once = copy.strings().isEmpty() ? Shape.ARRAYS : Shape.ARRAYS_KEEPING_STRINGS;
    write(method, shape == Shape.UNCACHED ? once : Shape.TEMPLATES, copy);
  }

  /**
   * As {@link #loadArray}, but emits one call, which gives an array that all loads of an equal one
   * in this class or scope share. The code must only read it, and never let it out.
   */
  public void loadShared(MethodVisitor method, Object array) {
    write(method, Shape.SHARED_ARRAY, copyOf(array));
  }

  private static Constant copyOf(Object array) {
    // This refuses a cycle, on which the copy would not end.
    ArrayValues.walk(array, value -> {});
    return new Constant.Array(requireNonNull(ArrayDecoder.copy(array)));
  }

  private void write(MethodVisitor method, Shape holderShape, Constant copy) {
    writer.write(method, new Load.Slot(new Holder(holderShape, List.of(copy)), 0));
  }
}
