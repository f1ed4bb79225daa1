package io.github.rodata.emitter.internal.rewrite.plan;

import io.github.rodata.emitter.internal.format.BytesView;
import io.github.rodata.emitter.internal.format.Holder;
import io.github.rodata.emitter.internal.format.Load;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import io.github.rodata.emitter.internal.rewrite.literal.Literal;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.literal.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The decision for each literal of a class, and the edits that carry it out.
 *
 * @param stays the reason for each constant that stays; the others leave
 */
public record ClassPlan(
    ClassScan scan, Map<Constant, Reason> stays, List<Edit> edits, Estimate estimate) {

  /** Returns the plan that carries out the chosen ones of a class's bundles. */
  static ClassPlan of(
      ClassScan scan,
      Map<Constant, Reason> stays,
      List<Bundle> bundles,
      Map<Bundle, CostModel.Cost> chosen) {
    List<Edit> edits = new ArrayList<>();
    Estimate estimate = Estimate.NOTHING;
    for (Bundle bundle : bundles) {
      CostModel.Cost cost = chosen.get(bundle);
      if (cost == null) {
        bundle.literals.forEach(literal -> stays.put(literal.value(), Reason.DOES_NOT_PAY));
      } else {
        edits.addAll(bundle.edits);
        estimate = estimate.plus(cost.estimate());
      }
    }
    return new ClassPlan(scan, stays, edits, estimate);
  }

  /** Joins this plan for the texts of a class with that for its arrays. */
  ClassPlan with(ClassPlan arrays) {
    List<Literal> literals = new ArrayList<>(scan.literals());
    arrays.scan.literals().stream().filter(ArrayPlanner::plans).forEach(literals::add);
    Map<Constant, Reason> reasons = new HashMap<>(stays);
    reasons.putAll(arrays.stays);
    List<Edit> all = new ArrayList<>(edits);
    all.addAll(arrays.edits);
    return new ClassPlan(scan.with(literals), reasons, all, estimate.plus(arrays.estimate));
  }

  /** Returns the plan for a class that turned out unable to take this one. */
  public ClassPlan abandoned(Reason reason) {
    Map<Constant, Reason> all = new HashMap<>(stays);
    scan.literals().forEach(literal -> all.putIfAbsent(literal.value(), reason));
    return new ClassPlan(scan, all, List.of(), Estimate.NOTHING);
  }

  /** Returns this plan with holders for all its bytes, which makes for the shortest code. */
  public ClassPlan withoutInlineBytes() {
    List<Edit> shorter = new ArrayList<>(edits);
    shorter.replaceAll(
        edit -> {
          if (edit instanceof Edit.Replace replace
              && replace.load() instanceof Load.InPlace inPlace
              && inPlace.value() instanceof Constant.Bytes bytes) {
            BytesView view = inPlace.readOnly() ? BytesView.BUFFER : BytesView.CLONED;
            return new Edit.Replace(replace.at(), new Load.View(Holder.of(bytes), view));
          }
          return edit;
        });
    return new ClassPlan(scan, stays, shorter, estimate);
  }

  /** Returns the classes for lack of which constant fields stay. */
  public List<String> unseenClasses() {
    return scan.literals().stream()
        .filter(literal -> stays.get(literal.value()) == Reason.SUPERTYPE_NOT_SEEN)
        .flatMap(literal -> literal.sites().stream())
        .flatMap(
            site -> site instanceof Site.Field field ? field.unseen().stream() : Stream.empty())
        .toList();
  }

  public List<Finding> findings(String location) {
    String className = scan.name().replace('/', '.');
    List<Finding> findings = new ArrayList<>();
    for (Literal literal : scan.literals()) {
      Reason reason = stays.get(literal.value());
      int folds = 0;
      for (Site site : literal.sites()) {
        boolean folded =
            site instanceof Site.Decode decode
                && (reason == null || (decode.always() && !edits.isEmpty()));
        folds += folded ? 1 : 0;
      }
      findings.add(
          new Finding(
              location,
              className,
              literal.value(),
              literal.poolBytes(),
              literal.homes(),
              literal.sites().size(),
              folds,
              reason));
    }
    return findings;
  }
}
