package io.github.rodata.emitter.internal.rewrite.plan;

import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.internal.format.Blobs;
import io.github.rodata.emitter.internal.format.BytesView;
import io.github.rodata.emitter.internal.format.Holder;
import io.github.rodata.emitter.internal.format.Load;
import io.github.rodata.emitter.internal.format.Shape;
import io.github.rodata.emitter.internal.model.ArrayValues;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Texts;
import io.github.rodata.emitter.internal.rewrite.literal.Literal;
import io.github.rodata.emitter.internal.rewrite.literal.Site;
import java.lang.reflect.Array;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The measured costs of texts and holders, and the sums over them. Memory is live heap, symbols and
 * class metadata on 64-bit HotSpot; docs/performance.md says how to measure it again.
 */
record CostModel(Storage storage, Blobs blobs) {
  /** A symbol's header and its entry in the table. */
  private static final int SYMBOL = 32;

  /** A string's two objects and its entry in the table of interned strings. */
  private static final int STRING = 64;

  private static final int HOLDER = 2_400;

  /** The field and the second method of a holder that keeps its strings. */
  private static final int CACHE = 300;

  /**
   * For each text of a holder that has a field or a case for each: that, and the references to it.
   */
  private static final int SLOT = 130;

  private static final int DECODER = 9_000;
  private static final int RESOURCE_READER = 4_000;

  /** The name of a blob's entry, as a symbol and as a string. */
  private static final int RESOURCE_NAME = 200;

  /** The method handles of a concatenation with a shape that the JVM has not linked yet. */
  private static final int RECIPE = 8_000;

  private static final int HOLDER_IN_JAR = 720;
  private static final int SLOT_IN_JAR = 14;
  private static final int RUNTIME_CLASS_IN_JAR = 1_800;
  private static final int RESOURCE_IN_JAR = 210;

  /** A byte more in the jar must free this many bytes of memory. */
  private static final int JAR_WEIGHT = 4;

  /** A millisecond more in a cold JVM must free 5 KB. */
  static final int NANOS_PER_BYTE_FREED = 200;

  private static final int HOLDER_NANOS = 200_000;
  private static final int RUNTIME_CLASS_NANOS = 800_000;

  /** Joining byte planes and copying them into a string, less what the JVM took for the literal. */
  private static final int WIDE_CHARACTER_NANOS = 15;

  /** With less long text than this, a class cannot pay for a holder. */
  static final int MIN_CLASS_BYTES = HOLDER + HOLDER_NANOS / NANOS_PER_BYTE_FREED;

  /** From this size on, a string that may never be used is worth a holder to itself. */
  static final int OWN_HOLDER_BYTES = 2_048;

  /** Up to this many bytes, an array built in place takes less memory than a holder. */
  static final int INLINE_BYTES = 512;

  /** Up to this many, building it is as fast as reading a holder. */
  static final int TINY_BYTES = 32;

  /**
   * The effect of a bundle.
   *
   * @param worstGain the memory freed if every site runs and the program keeps every string
   */
  record Cost(Estimate estimate, long worstGain) {
    static final Cost NOTHING = new Cost(Estimate.NOTHING, 0);

    Cost plus(Cost other) {
      return new Cost(estimate.plus(other.estimate), worstGain + other.worstGain);
    }

    boolean pays() {
      long price =
          JAR_WEIGHT * Math.max(0, estimate.growth())
              + Math.max(0, estimate.nanos()) / NANOS_PER_BYTE_FREED;
      return worstGain > 0 && worstGain >= price;
    }

    boolean paysAndShrinks() {
      return pays() && estimate.growth() <= 0;
    }
  }

  /** Returns the cost of the classes that a package with holders needs once. */
  Cost ofRuntime(boolean eager) {
    return ofRuntime(DECODER, RUNTIME_CLASS_IN_JAR, RUNTIME_CLASS_NANOS, eager);
  }

  Cost ofRuntime(int decoder, int decoderInJar, int decoderNanos, boolean eager) {
    int readers = storage == Storage.RESOURCE ? 1 : 0;
    int memory = decoder + readers * RESOURCE_READER;
    long growth = decoderInJar + (long) readers * RUNTIME_CLASS_IN_JAR;
    long nanos = decoderNanos + (long) readers * RUNTIME_CLASS_NANOS;
    return new Cost(new Estimate(0, -memory, -memory, eager ? -memory : 0, growth, nanos), -memory);
  }

  Cost of(Bundle bundle, Sharing sharing) {
    Set<Constant> needed = new HashSet<>();
    Set<Constant> cached = new HashSet<>();
    long spent = 0;
    long growth = 0;
    long nanos = 0;
    for (Load load : bundle.loads) {
      if (load instanceof Load.Slot slot) {
        needed.add(slot.value());
        if (caches(slot.holder().shape())) {
          cached.add(slot.value());
        }
      } else if (load instanceof Load.InPlace inPlace
          && inPlace.value() instanceof Constant.Bytes bytes) {
        // Each eight bytes take two slots of the pool, and code.
        spent += 3L * bytes.size();
        growth += bytes.size();
      } else if (load instanceof Load.View view && view.view() != BytesView.DECODED) {
        spent += onHeap(view.holder().constants().get(0)) / sharing.usersOf(view.holder());
      }
    }
    for (Holder holder : bundle.holders) {
      spent += memory(holder) / sharing.usersOf(holder);
      growth += sizeInJar(holder) / sharing.usersOf(holder);
      nanos += nanos(holder) / sharing.usersOf(holder);
    }
    spent += RECIPE * bundle.edits.stream().filter(Edit.PassText.class::isInstance).count();
    boolean assigns = bundle.edits.stream().anyMatch(Edit.Assign.class::isInstance);
    long used = -spent;
    long unused = bundle.eager ? -spent : 0;
    long worst = -spent;
    for (Literal literal : bundle.literals) {
      Constant text = literal.value();
      int users = sharing.usersOf(text);
      long symbol = ((long) SYMBOL + literal.poolBytes()) / users;
      long string = onHeap(text) / users;
      boolean field = literal.sites().stream().anyMatch(Site.Field.class::isInstance);
      boolean kept = cached.contains(text) || (field && assigns);
      used += symbol + (kept ? 0 : string);
      unused += symbol + ((bundle.eager ? !kept : field) ? string : 0);
      worst += symbol + (needed.contains(text) ? 0 : string);
    }
    if (!bundle.literals.isEmpty()) {
      growth -= blobs.sizeInJar(bundle.literals.stream().map(Literal::value).toList());
    }
    return new Cost(
        new Estimate(bundle.literals.size(), used, worst, unused, growth, nanos), worst);
  }

  static long onHeap(Constant constant) {
    return constant.match(
        text -> STRING + (Texts.isLatin1(text.value()) ? 1L : 2L) * text.size(),
        bytes -> (long) bytes.size(),
        CostModel::onHeap);
  }

  /** Its strings are not counted, since the class kept those anyway. */
  private static long onHeap(Constant.Array array) {
    long[] bytes = {0};
    ArrayValues.walk(
        array.value(),
        value -> {
          if (value != null && !(value instanceof String)) {
            bytes[0] +=
                20
                    + (value instanceof Object[] ? 4L : ArrayValues.width(value))
                        * Array.getLength(value);
          }
        });
    return bytes[0];
  }

  /** Latin-1 text decodes as fast as the JVM reads a literal. */
  static long nanos(Holder holder) {
    long nanos = HOLDER_NANOS;
    for (Constant constant : holder.constants()) {
      for (String text : constant.strings()) {
        nanos += Texts.isLatin1(text) ? 0 : (long) WIDE_CHARACTER_NANOS * text.length();
      }
    }
    return nanos;
  }

  private static boolean caches(Shape shape) {
    return shape != Shape.ONCE && shape != Shape.UNCACHED && shape != Shape.WEAK;
  }

  long memory(Holder holder) {
    long memory =
        HOLDER
            + (holder.shape() == Shape.KEPT ? CACHE : 0)
            + (holder.shape() == Shape.SINGLE || holder.shape().hasBlobPerText() ? SLOT : 4L)
                * holder.constants().size();
    for (List<Constant> texts : holder.blobContents()) {
      if (storage == Storage.RESOURCE) {
        memory += RESOURCE_NAME;
      } else {
        // Seven bits a character, and one character in 128 is a NUL of two bytes.
        long chunks = blobs.of(texts).length * 129L / 112;
        memory += SYMBOL + chunks + (holder.shape().hasBlobPerText() ? STRING + chunks : 0);
      }
    }
    return memory;
  }

  long sizeInJar(Holder holder) {
    long size =
        HOLDER_IN_JAR
            + (holder.shape().holdsArrays() ? 0 : (long) SLOT_IN_JAR * holder.constants().size());
    for (List<Constant> texts : holder.blobContents()) {
      int blob = blobs.of(texts).length;
      // The jar's own compression wins back nearly all of the eighth bit.
      size += storage == Storage.RESOURCE ? RESOURCE_IN_JAR + blob : blob + blob / 64;
    }
    return size;
  }
}
