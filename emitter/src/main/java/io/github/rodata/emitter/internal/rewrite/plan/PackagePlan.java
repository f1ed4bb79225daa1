package io.github.rodata.emitter.internal.rewrite.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The plans for the classes of a package, in the order of their scans.
 *
 * @param runtime the cost of the decoder that they share
 */
public record PackagePlan(List<ClassPlan> classes, Estimate runtime) {
  /**
   * Returns the effect on each class, in order. Those that change and are loaded share the cost of
   * the decoder.
   *
   * @param isLoaded takes an internal name
   */
  public List<Estimate> estimates(Predicate<String> isLoaded) {
    List<Estimate> estimates = new ArrayList<>();
    List<Integer> unloaded = new ArrayList<>();
    List<Integer> payers = new ArrayList<>();
    for (int i = 0; i < classes.size(); i++) {
      ClassPlan plan = classes.get(i);
      boolean loaded = isLoaded.test(plan.scan().name());
      estimates.add(loaded ? plan.estimate() : plan.estimate().onDisk());
      if (!plan.edits().isEmpty()) {
        (loaded ? payers : unloaded).add(i);
      }
    }
    Estimate cost = payers.isEmpty() ? runtime.onDisk() : runtime;
    List<Integer> sharing = payers.isEmpty() ? unloaded : payers;
    for (int i = 0; i < sharing.size(); i++) {
      int at = sharing.get(i);
      estimates.set(at, estimates.get(at).plus(cost.part(i, sharing.size())));
    }
    return estimates;
  }
}
