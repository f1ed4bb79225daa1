package io.github.rodata.emitter.internal.report;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.rewrite.literal.Home;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.plan.Estimate;
import io.github.rodata.emitter.internal.rewrite.plan.Finding;
import io.github.rodata.emitter.internal.rewrite.survey.Census;
import io.github.rodata.emitter.internal.rewrite.survey.Collector;
import io.github.rodata.emitter.internal.rewrite.survey.Gain;
import io.github.rodata.emitter.internal.rewrite.survey.Input;
import io.github.rodata.emitter.internal.rewrite.survey.Sizes;
import io.github.rodata.emitter.internal.rewrite.survey.Survey;
import io.github.rodata.emitter.internal.rewrite.survey.Totals;
import io.github.rodata.emitter.internal.rewrite.survey.Unread;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Builds a survey from given findings and gains, so that a test knows every figure in it. */
final class Surveys {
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

  Surveys with(String className, String text, Reason stays, Home... homes) {
    findings.add(finding(className, text, stays, homes));
    longestLiteral = Math.max(longestLiteral, text.length());
    return this;
  }

  Survey rewrite() {
    Census census = new Census();
    Input input = input(census, Alternatives.forRewrite(options), Path.of("out.jar"));
    return new Survey(List.of(input), census);
  }

  Survey analysis() {
    return analysis(this);
  }

  static Survey analysis(Surveys... all) {
    Census census = new Census();
    List<Input> inputs = new ArrayList<>();
    for (Surveys one : all) {
      inputs.add(one.input(census, Alternatives.forAnalysis(one.options), null));
    }
    return new Survey(inputs, census);
  }

  private Input input(Census census, List<Options> alternatives, Path output) {
    Collector collector = new Collector(census, options, alternatives);
    collector.add(
        path.toString(),
        findings,
        Stream.concat(Stream.of(options), alternatives.stream())
            .map(
                under ->
                    List.of(
                        new Gain(
                            "p.Gains", path + "!p/Gains.class", path.toString(), estimate(under))))
            .toList());
    boolean changed = output != null && moved() > 0;
    Totals totals =
        new Totals(
            200_000,
            changed ? 195_000 : 200_000,
            changed,
            classes,
            classBytes,
            longestLiteral,
            changed ? 2 : 0,
            changed ? 3 : 0,
            0,
            0,
            withoutCauses(unread),
            List.of(),
            Sizes.NONE,
            null,
            signed,
            changed && signed,
            new Totals.Surprises(List.of(), 0, 0, 0, new TreeMap<>(), List.of()));
    return collector.finish(path, output, totals);
  }

  private int moved() {
    return (int) findings.stream().filter(finding -> finding.stays() == null).count();
  }

  private Estimate estimate(Options under) {
    long freed = gain.applyAsLong(under);
    return new Estimate(moved(), freed, freed - kept, 2 * Math.abs(freed), -5_000, nanos);
  }

  private static SortedMap<String, Unread> withoutCauses(Map<String, Reason> reasons) {
    SortedMap<String, Unread> unread = new TreeMap<>();
    reasons.forEach((location, reason) -> unread.put(location, new Unread(reason, "")));
    return unread;
  }
}
