package io.github.rodata.emitter.internal.rewrite;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.jar.ClassPath;
import io.github.rodata.emitter.internal.archive.jar.Indexes;
import io.github.rodata.emitter.internal.format.Blobs;
import io.github.rodata.emitter.internal.model.Parallel;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.plan.ClassPlan;
import io.github.rodata.emitter.internal.rewrite.plan.Estimate;
import io.github.rodata.emitter.internal.rewrite.plan.Finding;
import io.github.rodata.emitter.internal.rewrite.plan.PackagePlan;
import io.github.rodata.emitter.internal.rewrite.plan.Planner;
import io.github.rodata.emitter.internal.rewrite.result.Amount;
import io.github.rodata.emitter.internal.rewrite.result.Gain;
import io.github.rodata.emitter.internal.rewrite.result.LiteralTotals;
import io.github.rodata.emitter.internal.rewrite.result.Scenario;
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The phases, for one jar or directory. Every entry is read first. The few classes that could
 * change are then read again, a package at a time, so that memory follows the largest package and
 * not the archive.
 */
final class ContainerPass {
  /**
   * What came of some packages.
   *
   * @param amount their literals
   * @param scenarios the effect of the user's options, and then of each alternative
   */
  record Result(Totals totals, Amount amount, List<Scenario> scenarios) {
    static Result empty(Setup setup) {
      return new Result(
          new Totals(),
          Amount.NONE,
          setup.allOptions().stream().map(options -> Scenario.of(options, List.of())).toList());
    }

    static Result sum(Setup setup, List<Result> parts) {
      Result sum = empty(setup);
      List<Scenario> scenarios = new ArrayList<>(sum.scenarios);
      Amount amount = Amount.NONE;
      for (Result part : parts) {
        sum.totals.add(part.totals);
        amount = amount.plus(part.amount);
        for (int i = 0; i < scenarios.size(); i++) {
          scenarios.set(i, scenarios.get(i).plus(part.scenarios.get(i)));
        }
      }
      return new Result(sum.totals, amount, scenarios);
    }
  }

  private final Setup setup;
  private final Container container;
  private final Treatment treatment;
  private final LiteralTotals literals;
  private final ClassPath classPath;
  private final Scans scans;
  private final EntryReader reader;
  private final SplitPlanner splits;

  /**
   * Prepares the pass.
   *
   * @param literals takes each package's findings at once, since all would not fit in memory
   * @param methodLimit the length above which methods are split, or 0
   */
  ContainerPass(
      Setup setup,
      Container container,
      Treatment treatment,
      LiteralTotals literals,
      int methodLimit) {
    this.setup = setup;
    this.container = container;
    this.treatment = treatment;
    this.literals = literals;
    this.classPath = new ClassPath(container);
    this.scans = new Scans(setup, container, classPath, whyFrozen());
    this.splits = new SplitPlanner(setup, methodLimit);
    this.reader = new EntryReader(setup, container, scans, splits);
  }

  /** An analysis edits too, to learn what would overflow, and looks into annotations. */
  Result analyze() {
    return run(setup.floor(), edited -> new Totals());
  }

  Result rewrite(Changes changes) {
    GeneratedFiles files = new GeneratedFiles(container, classPath, changes);
    Result result = run(Integer.MAX_VALUE, files::write);
    if (whyFrozen() == null) {
      result.totals().add(Totals.Count.FILES_REMOVED, files.removeStale());
    }
    return result;
  }

  private Result run(int textFloor, Function<PackageEditor.Result, Totals> write) {
    EntryReader.Result read = reader.read(textFloor);
    Result result = Result.sum(setup, Parallel.map(read.groups(), group -> run(group, write)));
    result.totals().add(read.totals());
    return result;
  }

  private Result run(ClassGroup group, Function<PackageEditor.Result, Totals> write) {
    Blobs blobs = new Blobs();
    Scans.Result scanned = scans.of(group.classes());
    List<PackagePlan> plans = new ArrayList<>(planEach(scanned.scans(), blobs));
    PackageEditor.Result edited =
        new PackageEditor(setup, container, scans, splits, group, blobs).edit(plans.get(0));
    plans.set(0, edited.plan());
    Result result = count(group.classes(), plans);
    List.of(scanned.totals(), edited.totals(), write.apply(edited)).forEach(result.totals()::add);
    return result;
  }

  /** Returns the plan for the user's options, and then one for each alternative. */
  private List<PackagePlan> planEach(List<ClassScan> found, Blobs blobs) {

    List<Options> distinct = new ArrayList<>();
    List<Integer> positions = new ArrayList<>();
    boolean fields = found.stream().anyMatch(ClassScan::hasConstantField);
    for (Options options : setup.allOptions()) {
      int at = 0;
      while (at < distinct.size() && (fields || !differOnlyInFields(options, distinct.get(at)))) {
        at++;
      }
      if (at == distinct.size()) {
        distinct.add(options);
      }
      positions.add(at);
    }
    List<PackagePlan> plans = Parallel.map(distinct, options -> plan(found, options, blobs));
    return positions.stream().map(plans::get).toList();
  }

  /** An alternative changes the threshold, the storage, or what becomes of constant fields. */
  private static boolean differOnlyInFields(Options one, Options other) {
    return one.threshold().equals(other.threshold()) && one.storage() == other.storage();
  }

  private PackagePlan plan(List<ClassScan> found, Options options, Blobs blobs) {
    boolean hidden =
        options.storage() == Storage.RESOURCE && treatment == Treatment.FOLDERS_INDEXED;
    return new Planner(options, blobs)
        .plan(
            hidden
                ? found.stream().map(scan -> scan.frozenFor(Reason.FOLDERS_INDEXED)).toList()
                : found);
  }

  private Result count(List<Entry> classes, List<PackagePlan> plans) {
    Totals totals = new Totals();
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i < classes.size(); i++) {
      ClassPlan plan = plans.get(0).classes().get(i);
      String location = container.location(classes.get(i));
      findings.addAll(plan.findings(location));
      if (plan.stays().containsValue(Reason.UNKNOWN_ATTRIBUTE)) {
        totals.addAttributes(location, plan.scan().pinningAttributes());
      }
      plan.unseenClasses().forEach(totals::addUnseen);
      reader.advance();
    }
    literals.add(findings);
    List<Options> options = setup.allOptions();
    return new Result(
        totals,
        findings.stream().map(Amount::of).reduce(Amount.NONE, Amount::plus),
        IntStream.range(0, plans.size())
            .mapToObj(i -> Scenario.of(options.get(i), gains(classes, plans.get(i))))
            .toList());
  }

  private List<Gain> gains(List<Entry> classes, PackagePlan plan) {
    List<Estimate> estimates = plan.estimates(setup::mayBeLoaded);
    List<Gain> gains = new ArrayList<>();
    for (int i = 0; i < classes.size(); i++) {
      if (!estimates.get(i).isNothing()) {
        String name = plan.classes().get(i).scan().name().replace('/', '.');
        gains.add(
            new Gain(
                name, container.location(classes.get(i)), container.location(), estimates.get(i)));
      }
    }
    return gains;
  }

  private @Nullable Reason whyFrozen() {
    if (treatment == Treatment.SIGNED) {
      return Reason.SIGNED_LIBRARY;
    }
    return Indexes.indexesItself(container) ? Reason.INDEXED : null;
  }
}
