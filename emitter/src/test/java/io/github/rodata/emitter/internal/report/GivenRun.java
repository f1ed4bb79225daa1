package io.github.rodata.emitter.internal.report;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.rewrite.literal.Home;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.plan.Estimate;
import io.github.rodata.emitter.internal.rewrite.plan.Finding;
import io.github.rodata.emitter.internal.rewrite.result.Amount;
import io.github.rodata.emitter.internal.rewrite.result.Gain;
import io.github.rodata.emitter.internal.rewrite.result.Input;
import io.github.rodata.emitter.internal.rewrite.result.LiteralTotals;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import io.github.rodata.emitter.internal.rewrite.result.Scenario;
import io.github.rodata.emitter.internal.rewrite.result.Sizes;
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import io.github.rodata.emitter.internal.rewrite.result.Totals.Count;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;

/** Builds a run's result from given findings and gains, so that a test knows every figure in it. */
final class GivenRun {
  /** Markup, terminal escapes, a bidirectional override, a NUL, a lone surrogate and an emoji. */
  static final String NASTY = "</td><img src=x>\"&amp;\u001b[2J\u202e\0\ud800\n\u0085\ud83d\ude00";

  final List<Finding> findings = new ArrayList<>();
  final SortedMap<String, Reason> unread = new TreeMap<>();
  Options options = Options.defaults();
  ToLongFunction<Options> gain = any -> 0;
  Path path = Path.of("app.jar");
  int classes = 40;
  int longestLiteral;
  boolean signed;
  long kept;
  long classBytes = 400_000;
  long nanos = 1_500_000;

  static Finding finding(String className, String text, Reason stays, Home... homes) {
    String location = "app.jar!" + className.replace('.', '/') + ".class";
    Set<Home> all = homes.length == 0 ? Set.of(Home.LDC) : Set.of(homes);
    return new Finding(
        location, className, new Constant.Text(text), text.length(), all, 1, 0, stays);
  }

  GivenRun with(String className, String text, Reason stays, Home... homes) {
    findings.add(finding(className, text, stays, homes));
    longestLiteral = Math.max(longestLiteral, text.length());
    return this;
  }

  RunResult rewrite() {
    LiteralTotals literals = new LiteralTotals();
    Input input = input(literals, Alternatives.forRewrite(options), Path.of("out.jar"));
    return new RunResult(List.of(input), literals, List.of());
  }

  RunResult analysis() {
    return analysis(this);
  }

  static RunResult analysis(GivenRun... all) {
    LiteralTotals literals = new LiteralTotals();
    List<Input> inputs = new ArrayList<>();
    for (GivenRun one : all) {
      inputs.add(one.input(literals, Alternatives.forAnalysis(one.options), null));
    }
    return new RunResult(inputs, literals, List.of());
  }

  private Input input(LiteralTotals literals, List<Options> alternatives, Path output) {
    literals.add(findings);
    boolean changed = output != null && moved() > 0;
    Totals totals = new Totals();
    totals.add(new Sizes(classes, classBytes, longestLiteral, 0, 0, 0, 0, List.of()));
    totals.add(Count.CLASSES_CHANGED, changed ? 2 : 0);
    totals.add(Count.FILES_ADDED, changed ? 3 : 0);
    unread.forEach(totals::addUnread);
    return new Input(
        path,
        output,
        new Written(200_000, changed ? 195_000 : 200_000, changed, changed && signed),
        signed,
        totals,
        findings.stream().map(Amount::of).reduce(Amount.NONE, Amount::plus),
        scenario(options),
        alternatives.stream().map(this::scenario).toList(),
        List.of(),
        List.of());
  }

  private Scenario scenario(Options under) {
    return Scenario.of(
        under,
        List.of(new Gain("p.Gains", path + "!p/Gains.class", path.toString(), estimate(under))));
  }

  private int moved() {
    return (int) findings.stream().filter(finding -> finding.stays() == null).count();
  }

  private Estimate estimate(Options under) {
    long freed = gain.applyAsLong(under);
    return new Estimate(moved(), freed, freed - kept, 2 * Math.abs(freed), -5_000, nanos);
  }
}
