package io.github.rodata.bench.suite;

import static io.github.rodata.bench.output.MarkdownTable.number;
import static io.github.rodata.bench.output.MarkdownTable.ratio;
import static io.github.rodata.bench.output.MarkdownTable.whole;
import static java.util.Comparator.comparingDouble;

import io.github.rodata.bench.input.Synthetic;
import io.github.rodata.bench.input.Synthetic.Use;
import io.github.rodata.bench.output.Curves;
import io.github.rodata.bench.output.MarkdownTable;
import io.github.rodata.bench.output.SuiteReport;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.Strategy;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The targets, tables and plots for one generated workload on one JVM. */
record LengthsReport(
    Jvm setup, Synthetic shape, List<Integer> lengths, List<Variant> forced, List<Cost> costs) {
  private static final ToDoubleFunction<Cost> TIME = Cost::medianMillis;
  private static final ToDoubleFunction<Cost> HELD = Cost::heldBytes;
  private static final ToDoubleFunction<Cost> RESIDENT = Cost::medianPrivateBytes;

  /** The length for which the authors of the C# feature published its cost. */
  private static final int SHORT = 100;

  private static final int LONG = 10_000;

  void addTo(SuiteReport results) {
    if (shape == Synthetic.PROSE) {
      addLoadingTarget(results);
      addShortTargets(results, "best strategy", forced);
      // The programs drop each string, so these two hold nothing: show the others' best as well.
      Set<Strategy> forgetful = Set.of(Strategy.WEAK, Strategy.UNCACHED);
      addShortTargets(
          results,
          "best strategy that keeps the string",
          forced.stream().filter(way -> !forgetful.contains(way.options().strategy())).toList());
    }
    addPerLiteral(results);
    addBreakEvens(results);
    lengths.forEach(length -> addDetail(results, length));
    if (lengths.size() > 1) {
      for (Storage storage :
          forced.stream().map(way -> way.options().storage()).distinct().toList()) {
        addPlot(results, storage, "time", TIME);
        addPlot(results, storage, "memory", HELD);
      }
    }
  }

  private void addLoadingTarget(SuiteReport results) {
    if (!lengths.contains(LONG)) {
      return;
    }
    // The defaults may find that such literals do not pay; the forced rewrite moves them anyway.
    List<String> names = forced.stream().map(Variant::name).toList();
    String best = Collections.min(names, comparingDouble(n -> relative(TIME, n, LONG, Use.NONE)));
    for (String name : new LinkedHashSet<>(List.of(Variant.DEFAULTS.name(), names.get(0), best))) {
      double faster = 1 / relative(TIME, name, LONG, Use.NONE);
      results.target(
          "class loading, 10,000 characters, unused, " + name + " (" + setup + ")",
          "10× faster",
          ratio(faster) + " faster",
          faster >= 10);
    }
  }

  private void addShortTargets(SuiteReport results, String among, List<Variant> candidates) {
    List<String> names = candidates.stream().map(Variant::name).toList();
    if (names.isEmpty() || !lengths.contains(SHORT)) {
      return;
    }
    ToDoubleFunction<String> time = name -> relative(TIME, name, SHORT, Use.ALL);
    ToDoubleFunction<String> held = name -> relative(HELD, name, SHORT, Use.ALL);
    ToDoubleFunction<String> worse =
        name -> Math.max(time.applyAsDouble(name) / 2, held.applyAsDouble(name) / 1.3);
    String best = Collections.min(names, comparingDouble(worse));
    String which = among + " (" + setup + ")";
    results.target(
        "100 characters, all used, " + which,
        "time < 2×, memory < 1.3×",
        "%s, %s: %s"
            .formatted(ratio(time.applyAsDouble(best)), ratio(held.applyAsDouble(best)), best),
        worse.applyAsDouble(best) < 1);
    addBreakEvenTarget(results, "break-even in memory held, all used, " + which, HELD, names);
    if (tellsResident()) {
      addBreakEvenTarget(results, "break-even in private RSS, all used, " + which, RESIDENT, names);
    }
  }

  private void addBreakEvenTarget(
      SuiteReport results, String what, ToDoubleFunction<Cost> quantity, List<String> names) {
    String best =
        Collections.min(
            names, comparingDouble(name -> breakEven(quantity, name, Use.ALL).length()));
    BreakEven found = breakEven(quantity, best, Use.ALL);
    results.target(what, "< 300 characters", found + ": " + best, found.length() < 300);
  }

  private void addPerLiteral(SuiteReport results) {
    MarkdownTable table =
        results.table(
            title("bytes held and µs for one literal, all used, by length"),
            "",
            lengths.stream().flatMap(n -> Stream.of(whole(n) + ": bytes", "µs")).toList());
    for (String name : names()) {
      table.add(
          name,
          lengths.stream()
              .map(length -> cost(name, length, Use.ALL))
              .flatMap(
                  cost ->
                      Stream.of(
                          whole(each(HELD, cost)) + suffix(HELD, cost),
                          number(1000 * each(TIME, cost)) + suffix(TIME, cost)))
              .toList());
    }
  }

  private void addBreakEvens(SuiteReport results) {
    MarkdownTable table =
        results.table(
            title("break-even lengths, by how many literals are used"),
            "",
            byUse(use -> "time: " + use),
            byUse(use -> "held: " + use),
            "private RSS: all",
            "jar size");
    for (Variant variant : forced) {
      table.add(
          variant.name(),
          byUse(use -> breakEven(TIME, variant.name(), use)),
          byUse(use -> breakEven(HELD, variant.name(), use)),
          tellsResident() ? breakEven(RESIDENT, variant.name(), Use.ALL) : "n/a",
          breakEven(Cost::jarBytes, variant.name(), Use.ALL));
    }
  }

  private void addDetail(SuiteReport results, int length) {
    int literals = cost(Variant.ORIGINAL, length, Use.ALL).literals();
    MarkdownTable table =
        results.table(
            title(whole(literals) + " literals of " + whole(length) + " characters"),
            "",
            byUse(use -> "ms: " + use),
            byUse(use -> "KB held: " + use),
            List.of("of which heap", "symbols", "metadata", "private RSS", "shared RSS", "jar"));
    for (String name : names()) {
      Cost all = cost(name, length, Use.ALL);
      table.add(
          name,
          byUse(use -> MarkdownTable.spread(cost(name, length, use).millis())),
          byUse(use -> whole(cost(name, length, use).held().total() / 1024.0)),
          Stream.<Number>of(
                  all.held().heap(),
                  all.held().symbols(),
                  all.held().metadata(),
                  all.residentPrivate().median(),
                  all.residentShared().median(),
                  all.jarBytes())
              .map(bytes -> whole(bytes.doubleValue() / 1024))
              .toList());
    }
  }

  private void addPlot(
      SuiteReport results, Storage storage, String what, ToDoubleFunction<Cost> quantity) {
    Curves curves =
        new Curves(
            "%s against the original (lower is better): %s, %s storage, %s"
                .formatted(quantity.equals(TIME) ? "Time" : "Memory held", shape, storage, setup),
            "characters in a literal",
            lengths);
    for (Use use : Use.values()) {
      for (Variant variant : forced) {
        if (variant.options().storage() == storage) {
          curves.add(
              use + " used",
              variant.options().strategy().toString(),
              lengths.stream().map(n -> relative(quantity, variant.name(), n, use)).toList());
        }
      }
    }
    results.plot(shape + "-" + what + "-" + storage + "-" + setup, curves.toSvg());
  }

  private BreakEven breakEven(ToDoubleFunction<Cost> quantity, String name, Use use) {
    return BreakEven.of(
        lengths,
        lengths.stream()
            .map(
                length ->
                    each(quantity, cost(name, length, use))
                        - each(quantity, cost(Variant.ORIGINAL, length, use)))
            .toList());
  }

  private double relative(ToDoubleFunction<Cost> quantity, String name, int length, Use use) {
    return quantity.applyAsDouble(cost(name, length, use))
        / quantity.applyAsDouble(cost(Variant.ORIGINAL, length, use));
  }

  private String suffix(ToDoubleFunction<Cost> quantity, Cost cost) {
    return cost.variant().equals(Variant.ORIGINAL)
        ? ""
        : " (" + ratio(relative(quantity, cost.variant(), cost.length(), cost.used())) + ")";
  }

  private static double each(ToDoubleFunction<Cost> quantity, Cost cost) {
    return quantity.applyAsDouble(cost) / cost.literals();
  }

  private boolean tellsResident() {
    return costs.stream().anyMatch(cost -> RESIDENT.applyAsDouble(cost) != 0);
  }

  private Cost cost(String name, int length, Use use) {
    return costs.stream()
        .filter(
            cost -> cost.variant().equals(name) && cost.length() == length && cost.used() == use)
        .findFirst()
        .orElseThrow();
  }

  private List<String> names() {
    return costs.stream().map(Cost::variant).distinct().toList();
  }

  private static <T> List<T> byUse(Function<Use, T> cell) {
    return Stream.of(Use.values()).map(cell).toList();
  }

  private String title(String subject) {
    return shape + ", " + setup + ": " + subject;
  }
}
