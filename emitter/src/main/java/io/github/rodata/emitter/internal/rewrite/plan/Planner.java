package io.github.rodata.emitter.internal.rewrite.plan;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.internal.format.Blobs;
import io.github.rodata.emitter.internal.format.Load;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Parallel;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import io.github.rodata.emitter.internal.rewrite.literal.Literal;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.literal.Site;
import io.github.rodata.emitter.internal.rewrite.plan.CostModel.Cost;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Plans one package: a pure function from its scans and the options to a decision for each literal.
 *
 * <p>{@link Rules} say what may move and {@link HolderLayout} how it would. Under the automatic
 * threshold a bundle then moves if it pays for its own holder at worst, and a package if its
 * bundles together pay for the decoder. No decision looks beyond the package, so a second rewrite
 * changes nothing.
 */
public final class Planner {
  /** A class's reasons so far, and the bundles that would move the rest. */
  private record Draft(ClassScan scan, Map<Constant, Reason> stays, List<Bundle> bundles) {}

  private final Rules rules;
  private final CostModel costs;

  public Planner(Options options, Blobs blobs) {
    this.rules = new Rules(options);
    this.costs = new CostModel(options.storage(), blobs);
  }

  public PackagePlan plan(List<ClassScan> scans) {
    PackagePlan arrays = new ArrayPlanner(rules, new ArrayCosts(costs)).plan(scans);
    PackagePlan texts = planTexts(arrays.classes().stream().map(ArrayPlanner::textsLeft).toList());
    List<ClassPlan> plans = new ArrayList<>();
    for (int i = 0; i < scans.size(); i++) {
      plans.add(texts.classes().get(i).with(arrays.classes().get(i)));
    }
    return new PackagePlan(plans, texts.runtime().plus(arrays.runtime()));
  }

  private PackagePlan planTexts(List<ClassScan> scans) {
    HolderLayout layout = new HolderLayout(rules, scans);
    List<Draft> drafts = scans.stream().map(scan -> draft(scan, layout)).toList();
    List<Bundle> all = drafts.stream().flatMap(draft -> draft.bundles.stream()).toList();
    List<Bundle> chosen = choose(all);
    Map<Bundle, Cost> costOf = weigh(chosen);
    List<ClassPlan> plans = drafts.stream().map(draft -> finish(draft, costOf)).toList();
    return new PackagePlan(plans, runtimeCost(chosen).estimate());
  }

  private Draft draft(ClassScan scan, HolderLayout layout) {
    Draft draft = new Draft(scan, new HashMap<>(), new ArrayList<>());
    boolean considered = rules.considers(scan);
    List<Literal> movable = new ArrayList<>();
    for (Literal literal : scan.literals()) {
      Reason reason = rules.obstacle(scan, considered, literal);
      if (reason == null) {
        movable.add(literal);
      } else {
        draft.stays.put(literal.value(), reason);
      }
    }
    draft.bundles.addAll(layout.bundles(scan, movable));
    for (Literal literal : scan.frozen() == null ? scan.literals() : List.<Literal>of()) {
      Bundle folds = layout.foldsOf(literal);
      if (!folds.edits.isEmpty()) {
        draft.bundles.add(folds);
      }
    }
    return draft;
  }

  private List<Bundle> choose(List<Bundle> all) {
    List<Bundle> forced = all.stream().filter(bundle -> bundle.forced).toList();
    List<Bundle> open = new ArrayList<>(all.stream().filter(bundle -> !bundle.forced).toList());
    List<Bundle> paying = new ArrayList<>();
    Cost total = Cost.NOTHING;
    // As bundles leave, the others' shares of a common text grow. Going on until none is added
    // takes now what a second rewrite would take.
    for (int before = -1; before < paying.size(); ) {
      before = paying.size();
      Map<Bundle, Cost> costOf = weigh(open);
      Set<Bundle> taken = new HashSet<>();
      for (Bundle bundle : open) {
        Cost cost = costOf.getOrDefault(bundle, Cost.NOTHING);
        if (cost.pays()) {
          taken.add(bundle);
          paying.add(bundle);
          total = total.plus(cost);
        }
      }
      open.removeIf(taken::contains);
    }
    boolean decoderIsPaid = forced.stream().anyMatch(bundle -> !bundle.holders.isEmpty());
    List<Bundle> chosen = new ArrayList<>(forced);
    if (decoderIsPaid || total.plus(runtimeCost(paying)).pays()) {
      chosen.addAll(paying);
    }
    return chosen;
  }

  private Map<Bundle, Cost> weigh(List<Bundle> bundles) {
    Sharing sharing = new Sharing(bundles);
    List<Cost> each = Parallel.map(bundles, bundle -> costs.of(bundle, sharing));
    Map<Bundle, Cost> costOf = new HashMap<>();
    for (int i = 0; i < bundles.size(); i++) {
      costOf.put(bundles.get(i), each.get(i));
    }
    return costOf;
  }

  private Cost runtimeCost(List<Bundle> bundles) {
    List<Bundle> held = bundles.stream().filter(bundle -> !bundle.holders.isEmpty()).toList();
    return held.isEmpty()
        ? Cost.NOTHING
        : costs.ofRuntime(held.stream().anyMatch(bundle -> bundle.eager));
  }

  private static ClassPlan finish(Draft draft, Map<Bundle, Cost> chosen) {
    ClassPlan plan = ClassPlan.of(draft.scan, draft.stays, draft.bundles, chosen);
    if (draft.scan.frozen() == null) {
      addComputedConstants(draft, plan.edits());
    }
    return plan;
  }

  /** A string that a format computed, and that does not move, becomes a plain constant. */
  private static void addComputedConstants(Draft draft, List<Edit> edits) {
    for (Literal literal : draft.scan.literals()) {
      for (Site site : literal.sites()) {
        if (site instanceof Site.Push push
            && push.computed()
            && draft.stays.containsKey(literal.value())) {
          edits.add(new Edit.Replace(push.at(), new Load.InPlace(literal.value(), false)));
        }
      }
    }
  }
}
