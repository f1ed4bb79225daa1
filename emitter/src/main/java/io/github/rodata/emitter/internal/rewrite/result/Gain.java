package io.github.rodata.emitter.internal.rewrite.result;

import io.github.rodata.emitter.internal.rewrite.plan.Estimate;

/**
 * The effect of a rewrite on one class, with its part of the cost of its package's decoder. The
 * largest comes first.
 *
 * @param archive the jar or folder that the class is in, as messages name it
 */
public record Gain(String className, String location, String archive, Estimate estimate)
    implements Comparable<Gain> {
  @Override
  public int compareTo(Gain other) {
    int bySize = Long.compare(other.estimate.leastGain(), estimate.leastGain());
    return bySize != 0 ? bySize : location.compareTo(other.location);
  }
}
