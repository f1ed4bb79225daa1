package io.github.rodata.emitter.internal.rewrite.plan;

import io.github.rodata.emitter.internal.format.Holder;
import io.github.rodata.emitter.internal.format.Load;
import io.github.rodata.emitter.internal.format.Shape;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.rewrite.literal.Frequency;
import io.github.rodata.emitter.internal.rewrite.literal.Literal;
import io.github.rodata.emitter.internal.rewrite.literal.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Picks the holders of a class's arrays. No strategy applies: an array must be fresh, and fast. */
final class ArrayLayout {
  private ArrayLayout() {}

  /** Returns the bundles that would move these arrays. All the sites of one are in one bundle. */
  static List<Bundle> bundles(List<Literal> arrays, Rules rules) {
    List<Bundle> bundles = new ArrayList<>();
    for (boolean forced : new boolean[] {false, true}) {
      Map<Frequency, List<Literal>> byFrequency = new EnumMap<>(Frequency.class);
      for (Literal array : arrays) {
        if (forced == (!rules.isAuto() || rules.isForced(array))) {
          byFrequency.computeIfAbsent(highestFrequency(array), key -> new ArrayList<>()).add(array);
        }
      }
      byFrequency.forEach(
          (frequency, group) -> {
            if (frequency == Frequency.AT_MOST_ONCE) {
              // Decoded with the others, an array that a branch passes by would wait for ever.
              group.forEach(array -> bundles.add(bundle(List.of(array), frequency, forced)));
            } else {
              bundles.add(bundle(group, frequency, forced));
            }
          });
    }
    return bundles;
  }

  private static Frequency highestFrequency(Literal array) {
    return array.sites().stream()
        .map(site -> ((Site.Fill) site).frequency())
        .reduce(Frequency.ONCE, Frequency::times);
  }

  private static boolean isOnlyRead(Literal array) {
    return array.sites().stream().allMatch(site -> ((Site.Fill) site).onlyRead());
  }

  /** Returns whether its strings can be freed, and are worth a holder that does not keep them. */
  private static boolean freesText(Literal array) {
    return isOnlyRead(array)
        && array.value().strings().stream().mapToLong(String::length).sum()
            >= 4L * CostModel.OWN_HOLDER_BYTES;
  }

  private static Bundle bundle(List<Literal> arrays, Frequency frequency, boolean forced) {
    List<Edit> edits = new ArrayList<>();
    if (frequency == Frequency.MANY) {
      addEdits(arrays, Shape.TEMPLATES, frequency, edits);
    } else if (arrays.stream().allMatch(ArrayLayout::isOnlyRead)) {
      addEdits(arrays, Shape.ARRAYS, frequency, edits);
    } else {
      arrays.stream()
          .collect(Collectors.partitioningBy(ArrayLayout::freesText))
          .forEach(
              (frees, some) ->
                  addEdits(
                      some, frees ? Shape.ARRAYS : Shape.ARRAYS_KEEPING_STRINGS, frequency, edits));
    }
    return new Bundle(arrays, edits, forced, frequency == Frequency.ONCE);
  }

  private static void addEdits(
      List<Literal> arrays, Shape shape, Frequency frequency, List<Edit> edits) {
    // An array that is handed out serves one site. One that is copied or decoded anew serves all.
    boolean slotPerSite = frequency == Frequency.ONCE;
    List<Constant> values = new ArrayList<>();
    for (Literal array : arrays) {
      values.addAll(Collections.nCopies(slotPerSite ? array.sites().size() : 1, array.value()));
    }
    Deque<Load> slots = new ArrayDeque<>();
    for (Holder holder : Holder.pack(shape, values)) {
      IntStream.range(0, holder.constants().size())
          .forEach(i -> slots.add(new Load.Slot(holder, i)));
    }
    for (Literal array : arrays) {
      Load shared = slotPerSite ? null : slots.remove();
      for (Site site : array.sites()) {
        Site.Fill fill = (Site.Fill) site;
        edits.add(
            new Edit.LoadArray(
                fill.at(), fill.filling().stretches(), shared == null ? slots.remove() : shared));
      }
    }
  }
}
