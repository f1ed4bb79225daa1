package io.github.rodata.emitter.internal.format;

import io.github.rodata.emitter.internal.model.Constant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The code that takes the place of a site: it takes nothing from the stack and leaves a value. */
public sealed interface Load {
  /** The most stack that a load from a holder needs. */
  int HELD_STACK = 2;

  /** A constant that stays in its class, as an {@code ldc} or as bytes that are built in place. */
  record InPlace(Constant value, boolean readOnly) implements Load {}

  /** A load from a holder. */
  sealed interface Held extends Load {
    Holder holder();
  }

  /** One constant of a holder. */
  record Slot(Holder holder, int index) implements Held {
    public Constant value() {
      return holder.constants().get(index);
    }
  }

  /** One view of a holder of bytes. */
  record View(Holder holder, BytesView view) implements Held {}

  /** Returns the stack that it needs at most. */
  default int stack() {
    return this instanceof InPlace inPlace
        ? inPlace.value.match(text -> HELD_STACK, bytes -> 3, array -> HELD_STACK)
        : HELD_STACK;
  }

  /** Returns the load of each constant of the holders. */
  static Map<Constant, Load> ofSlots(List<Holder> holders) {
    Map<Constant, Load> loads = new HashMap<>();
    for (Holder holder : holders) {
      for (int i = 0; i < holder.constants().size(); i++) {
        loads.put(holder.constants().get(i), new Slot(holder, i));
      }
    }
    return loads;
  }
}
