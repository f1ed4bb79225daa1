package io.github.rodata.emitter.internal.rewrite.survey;

import java.util.ArrayList;
import java.util.List;

/** All that a rewrite or an analysis found out. The reports are views of it. */
public final class Survey {
  private final List<Input> inputs;
  private final Census census;

  public Survey(List<Input> inputs, Census census) {
    this.inputs = List.copyOf(inputs);
    this.census = census;
  }

  /** Returns the counts of all inputs together. */
  public Totals totals() {
    Totals sum = inputs.get(0).totals();
    for (Input input : inputs.subList(1, inputs.size())) {
      sum = sum.plus(input.totals());
    }
    return sum;
  }

  /** Returns the only input, or several as one collection under the paths of the first. */
  public Input whole() {
    Input first = inputs.get(0);
    if (inputs.size() == 1) {
      return first;
    }
    List<Share> shares = new ArrayList<>();
    for (Input input : inputs) {
      shares.addAll(input.sharesAmongOthers());
    }
    return new Input(
        first.path(),
        first.output(),
        totals(),
        census.total(),
        chosen(),
        alternatives(),
        shares,
        List.of());
  }

  public int movedLiterals() {
    return census.total().movedLiterals();
  }

  public List<Input> inputs() {
    return inputs;
  }

  public Census census() {
    return census;
  }

  public boolean isRewrite() {
    return inputs.get(0).output() != null;
  }

  /** Returns the effect of the user's options on all inputs together. */
  public Scenario chosen() {
    Scenario sum = inputs.get(0).chosen();
    for (Input input : inputs.subList(1, inputs.size())) {
      sum = sum.plus(input.chosen());
    }
    return sum;
  }

  /** Returns the effect of each alternative on all inputs together. */
  public List<Scenario> alternatives() {
    List<Scenario> sums = new ArrayList<>(inputs.get(0).alternatives());
    for (Input input : inputs.subList(1, inputs.size())) {
      for (int i = 0; i < sums.size(); i++) {
        sums.set(i, sums.get(i).plus(input.alternatives().get(i)));
      }
    }
    return sums;
  }
}
