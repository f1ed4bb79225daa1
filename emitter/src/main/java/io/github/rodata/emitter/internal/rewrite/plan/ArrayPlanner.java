package io.github.rodata.emitter.internal.rewrite.plan;

import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Parallel;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import io.github.rodata.emitter.internal.rewrite.literal.Literal;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.literal.Site;
import io.github.rodata.emitter.internal.rewrite.plan.CostModel.Cost;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Decides on the arrays of a package, before its texts: a string in an array that moves is no
 * longer a literal of its own. Under the automatic threshold a bundle moves if it pays for its
 * holder, and the package's if they pay for their decoder and make the jar no larger.
 */
record ArrayPlanner(Rules rules, ArrayCosts costs) {
  /** Returns a plan for the arrays of each class, and the cost of their decoder. */
  PackagePlan plan(List<ClassScan> scans) {
    List<Map<Constant, Reason>> stays = new ArrayList<>();
    List<List<Bundle>> bundles = new ArrayList<>();
    for (ClassScan scan : scans) {
      Map<Constant, Reason> reasons = new HashMap<>();
      stays.add(reasons);
      bundles.add(ArrayLayout.bundles(movable(scan, reasons), rules));
    }
    List<Map<Bundle, Cost>> chosen =
        Parallel.map(
            IntStream.range(0, scans.size()).boxed().toList(),
            i -> paying(scans.get(i), bundles.get(i)));
    Cost total = Cost.NOTHING;
    boolean forced = false;
    boolean eager = false;
    for (Map<Bundle, Cost> ofClass : chosen) {
      for (Map.Entry<Bundle, Cost> bundle : ofClass.entrySet()) {
        total = total.plus(bundle.getValue());
        forced |= bundle.getKey().forced;
        eager |= bundle.getKey().eager;
      }
    }
    Cost decoder = costs.ofDecoder(eager);
    boolean moves = forced || total.plus(decoder).paysAndShrinks();
    List<ClassPlan> plans = new ArrayList<>();
    for (int i = 0; i < scans.size(); i++) {
      plans.add(
          ClassPlan.of(
              scans.get(i), stays.get(i), bundles.get(i), moves ? chosen.get(i) : Map.of()));
    }
    return new PackagePlan(plans, moves ? decoder.estimate() : Estimate.NOTHING);
  }

  /** Returns whether a literal is this planner's. The rest are planned as texts. */
  static boolean plans(Literal literal) {
    return literal.value().match(text -> false, bytes -> false, array -> true);
  }

  private List<Literal> movable(ClassScan scan, Map<Constant, Reason> stays) {
    List<Literal> movable = new ArrayList<>();
    for (Literal literal : scan.literals()) {
      if (plans(literal)) {
        Reason reason = rules.obstacle(scan, rules.considers(scan.arrays()), literal);
        if (reason == null
            && rules.isAuto()
            && !rules.isForced(literal)
            && ArrayCosts.repeatsText(literal)) {
          reason = Reason.DOES_NOT_PAY;
        }
        if (reason == null) {
          movable.add(literal);
        } else {
          stays.put(literal.value(), reason);
        }
      }
    }
    return movable;
  }

  private Map<Bundle, Cost> paying(ClassScan scan, List<Bundle> bundles) {
    Map<Bundle, Cost> paying = new HashMap<>();
    for (Bundle bundle : bundles) {
      Cost cost = costs.of(bundle, scan.rebuildsPool());
      if (bundle.forced || cost.paysAndShrinks()) {
        paying.put(bundle, cost);
      }
    }
    return paying;
  }

  /** Returns the texts of a class, without the sites that go with its arrays. */
  static ClassScan textsLeft(ClassPlan arrays) {
    Map<Integer, BitSet> removed = new HashMap<>();
    for (Edit edit : arrays.edits()) {
      Edit.LoadArray load = (Edit.LoadArray) edit;
      BitSet code = removed.computeIfAbsent(load.at().method(), method -> new BitSet());
      load.stores().forEach(stores -> code.set(stores.first(), stores.last() + 1));
    }
    List<Literal> texts = new ArrayList<>();
    for (Literal literal : arrays.scan().literals()) {
      if (plans(literal)) {
        continue;
      }
      List<Site> sites = new ArrayList<>(literal.sites());
      sites.removeIf(
          site ->
              site instanceof Site.Push push
                  && removed.containsKey(push.at().method())
                  && removed.get(push.at().method()).get(push.at().first()));
      if (!sites.isEmpty() || literal.pin() != null) {
        texts.add(literal.withSites(sites));
      }
    }
    return arrays.scan().with(texts);
  }
}
