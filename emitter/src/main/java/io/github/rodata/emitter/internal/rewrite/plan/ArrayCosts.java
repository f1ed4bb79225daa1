package io.github.rodata.emitter.internal.rewrite.plan;

import io.github.rodata.emitter.internal.format.Holder;
import io.github.rodata.emitter.internal.format.Shape;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Texts;
import io.github.rodata.emitter.internal.rewrite.literal.Literal;
import io.github.rodata.emitter.internal.rewrite.literal.Site;
import io.github.rodata.emitter.internal.rewrite.plan.CostModel.Cost;
import io.github.rodata.emitter.internal.rewrite.scan.Scanner;
import java.util.HashSet;
import java.util.Set;

/** The measured costs of arrays, on top of those that {@link CostModel} has for any holder. */
record ArrayCosts(CostModel holders) {
  /** With fewer constants than this in its arrays, a class cannot pay for a holder. */
  static final int MIN_CLASS_STORES = 64;

  private static final int DECODER = 14_000;
  private static final int DECODER_IN_JAR = 3_500;
  private static final int DECODER_NANOS = 1_800_000;

  /** The code of a load. */
  private static final int LOAD = 6;

  /** A slot of the pool, with its tag. */
  private static final int POOL_SLOT = 9;

  /** A symbol's header, for words of which the JVM has some already. */
  private static final int SYMBOL = 24;

  /** What decoding takes, mostly in the interpreter. */
  private static final int BLOB_BYTE_NANOS = 25;

  private static final int ELEMENT_NANOS = 200;
  private static final int OBJECT_NANOS = 300;

  /** What the code took: to read, verify and interpret a byte, and to resolve a string. */
  private static final int CODE_BYTE_NANOS = 15;

  private static final int STRING_ENTRY_NANOS = 600;

  /**
   * Returns whether an array is mostly long strings that the class needs elsewhere too, such as the
   * values of its constant fields. Its blob would be a second copy, hidden in a bundle that pays.
   */
  static boolean repeatsText(Literal array) {
    Site.Fill site = (Site.Fill) array.sites().get(0);
    long repeated = 0;
    for (String text : array.value().strings()) {
      repeated +=
          text.length() > Scanner.AUTO_FLOOR && !site.pooled().contains(text) ? text.length() : 0;
    }
    return 2 * repeated > array.value().size();
  }

  Cost ofDecoder(boolean eager) {
    return holders.ofRuntime(DECODER, DECODER_IN_JAR, DECODER_NANOS, eager);
  }

  /** Weighs the code and the pool entries that leave a class against the holders of its arrays. */
  Cost of(Bundle bundle, boolean rebuildsPool) {
    Set<Object> pooled = new HashSet<>();
    long freed = 0;
    long growth = 0;
    long nanos = 0;
    for (Literal array : bundle.literals) {
      for (Site use : array.sites()) {
        Site.Fill site = (Site.Fill) use;
        pooled.addAll(site.pooled());
        freed += site.codeBytes() - LOAD;
        growth -= site.bytesInJar();
        nanos +=
            ELEMENT_NANOS * site.filling().elements()
                + (long) OBJECT_NANOS * site.filling().objects();
        nanos -= (long) CODE_BYTE_NANOS * site.codeBytes();
      }
    }
    for (Object entry : pooled) {
      int slots = entry instanceof Integer || entry instanceof Float ? 1 : 2;
      freed += rebuildsPool ? (long) slots * POOL_SLOT : 0;
      if (entry instanceof String text) {
        freed += SYMBOL + Texts.poolBytes(text);
        nanos -= STRING_ENTRY_NANOS;
      }
    }
    long gain = freed;
    // The class had a reference to each string too, so a holder that keeps them costs no more.
    Set<Object> released = new HashSet<>(pooled);
    for (Holder holder : bundle.holders) {
      gain -= holders.memory(holder);
      growth += holders.sizeInJar(holder);
      nanos +=
          CostModel.nanos(holder)
              + (long) BLOB_BYTE_NANOS * holders.blobs().of(holder.constants()).length;
      if (holder.shape() == Shape.TEMPLATES) {
        gain -= holder.constants().stream().mapToLong(CostModel::onHeap).sum();
      }
      if (holder.shape() != Shape.ARRAYS) {
        holder.constants().forEach(array -> array.strings().forEach(released::remove));
      }
    }
    long strings = 0;
    for (Object entry : released) {
      strings += entry instanceof String text ? CostModel.onHeap(new Constant.Text(text)) : 0;
    }
    long unused = bundle.eager ? gain : freed;
    return new Cost(
        new Estimate(bundle.literals.size(), gain + strings, gain, unused, growth, nanos), gain);
  }
}
