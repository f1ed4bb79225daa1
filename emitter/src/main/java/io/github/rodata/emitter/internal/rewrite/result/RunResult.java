package io.github.rodata.emitter.internal.rewrite.result;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.model.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that a rewrite or an analysis found out. The reports are views of it.
 *
 * @param whole the only input, or several as one collection under the paths of the first
 * @param idleGlobs each glob that matched no class
 */
public record RunResult(
    List<Input> inputs, Input whole, LiteralTotals literals, List<Setting> idleGlobs) {
  public RunResult(List<Input> inputs, LiteralTotals literals, List<Setting> idleGlobs) {
    this(inputs, inputs.size() == 1 ? inputs.get(0) : sum(inputs, literals), literals, idleGlobs);
  }

  private static Input sum(List<Input> inputs, LiteralTotals literals) {
    Input first = inputs.get(0);
    Totals totals = new Totals();
    inputs.forEach(input -> totals.add(input.totals()));
    return new Input(
        first.path(),
        first.output(),
        inputs.stream().map(Input::written).reduce(Written::plus).orElseThrow(),
        inputs.stream().anyMatch(Input::signed),
        totals,
        literals.total(),
        sum(inputs.stream().map(Input::chosen)),
        IntStream.range(0, first.alternatives().size())
            .mapToObj(i -> sum(inputs.stream().map(input -> input.alternatives().get(i))))
            .toList(),
        inputs.stream().flatMap(input -> input.sharesAmongOthers().stream()).toList(),
        List.of());
  }

  private static Scenario sum(Stream<Scenario> scenarios) {
    return scenarios.reduce(Scenario::plus).orElseThrow();
  }

  public Totals totals() {
    return whole.totals();
  }

  /** Returns the user's options. */
  public Options options() {
    return whole.chosen().options();
  }

  public boolean isRewrite() {
    return whole.output() != null;
  }

  public List<String> warnings() {
    Totals totals = totals();
    List<String> warnings = new ArrayList<>();
    for (Setting glob : idleGlobs) {
      warnings.add(
          "Warning: no class matches "
              + glob.spell(whole.syntax())
              + ". Write a package as com.acme.**, and a nested class as Outer$Inner.");
    }
    totals.warnings(whole.syntax()).forEach(warning -> warnings.add("Warning: " + warning));
    warnings.addAll(totals.malformedClassWarnings());
    Use use = totals.use();
    if (use != null) {
      warnings.addAll(use.warnings());
    }
    return warnings;
  }

  /** Returns what is good to know, and calls for no action. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    Map<String, List<String>> kept = new TreeMap<>();
    totals()
        .attributes()
        .forEach(
            (location, names) ->
                kept.computeIfAbsent(String.join(" or ", names), key -> new ArrayList<>())
                    .add(location));
    kept.forEach(
        (names, classes) ->
            notes.add(
                ("Note: the attribute " + names + " keeps literals in " + classes.get(0))
                    + (classes.size() > 1 ? " and " + (classes.size() - 1) + " more." : ".")));
    return notes;
  }
}
