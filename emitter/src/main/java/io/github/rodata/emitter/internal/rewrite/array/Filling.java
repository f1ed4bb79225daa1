package io.github.rodata.emitter.internal.rewrite.array;

import java.util.List;
import java.util.Set;

/**
 * The code that makes one array and stores constants into it, by the indexes of its instructions.
 *
 * @param head the push of the length and the instruction that makes the array
 * @param stretches the runs of constant stores, in order; other stores may lie between them
 * @param last the last instruction of the last store, constant or not
 * @param array the array as those stores leave it
 * @param stores how many numbers, strings and nulls they store, at all levels
 * @param elements the sum of the lengths, at all levels
 * @param objects how many arrays it makes
 */
public record Filling(
    Stretch head,
    List<Stretch> stretches,
    int last,
    Object array,
    int stores,
    long elements,
    int objects) {
  /**
   * Instructions that follow each other.
   *
   * @param temporaries the locals in which they hold inner arrays, and that nothing else reads
   */
  public record Stretch(int first, int last, Set<Integer> temporaries) {}
}
