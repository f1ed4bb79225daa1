package io.github.rodata.emitter.internal.rewrite.plan;

import java.util.List;

/**
 * The plans for the classes of a package, in the order of their scans.
 *
 * @param runtime the cost of the decoder that they share
 */
public record PackagePlan(List<ClassPlan> classes, Estimate runtime) {
  public Estimate estimate() {
    Estimate sum = Estimate.NOTHING;
    boolean changes = false;
    for (ClassPlan plan : classes) {
      sum = sum.plus(plan.estimate());
      changes |= !plan.edits().isEmpty();
    }
    return changes ? sum.plus(runtime) : sum;
  }
}
