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
import io.github.rodata.emitter.internal.rewrite.survey.Collector;
import io.github.rodata.emitter.internal.rewrite.survey.Gain;
import io.github.rodata.emitter.internal.rewrite.survey.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The phases, for one jar or directory. Every entry is read first. The few classes that could
 * change are then read again, a package at a time, so that memory follows the largest package and
 * not the archive.
 */
final class ContainerPass {
  private final Setup setup;
  private final Container container;
  private final Treatment treatment;
  private final Tally tally;
  private final Collector collector;
  private final ClassPath classPath;
  private final Scans scans;
  private final EntryReader reader;
  private final int methodLimit;

  /** Takes the length above which methods are split, or 0. */
  ContainerPass(
      Setup setup,
      Container container,
      Treatment treatment,
      Tally tally,
      Collector collector,
      int methodLimit) {
    this.methodLimit = methodLimit;
    this.setup = setup;
    this.container = container;
    this.treatment = treatment;
    this.tally = tally;
    this.collector = collector;
    this.classPath = new ClassPath(container);
    this.scans = new Scans(setup, container, classPath, whyFrozen(), tally);
    this.reader = new EntryReader(setup, container, scans, tally, methodLimit);
  }

  /** An analysis edits too, to learn what would overflow, and looks into annotations. */
  void analyze() {
    Parallel.forEach(reader.read(setup.floor()), this::scanPlanAndEdit);
  }

  void rewrite(Changes changes) {
    GeneratedFiles files = new GeneratedFiles(container, classPath, changes, tally);
    Parallel.forEach(
        reader.read(Integer.MAX_VALUE), classes -> files.write(scanPlanAndEdit(classes)));
    if (whyFrozen() == null) {
      files.removeStale();
    }
  }

  private PackageEditor.Result scanPlanAndEdit(ClassGroup group) {
    Blobs blobs = new Blobs();
    List<ClassScan> found = scans.of(group.classes());
    List<PackagePlan> plans = planEach(found, blobs);
    PackageEditor.Result edited =
        new PackageEditor(setup, container, group, blobs).edit(plans.get(0));
    count(group.classes(), edited.plan(), plans.subList(1, plans.size()));
    return methodLimit == 0
        ? edited
        : new PackageSplitter(setup, container, scans, tally, methodLimit)
            .split(group.classes(), found, edited);
  }

  /** Returns the plan for the user's options, and then one for each alternative. */
  private List<PackagePlan> planEach(List<ClassScan> found, Blobs blobs) {
    List<Options> all = new ArrayList<>(List.of(setup.options()));
    all.addAll(setup.alternatives());
    List<Options> distinct = new ArrayList<>();
    List<Integer> positions = new ArrayList<>();
    boolean fields = found.stream().anyMatch(ClassScan::hasConstantField);
    for (Options options : all) {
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

  private void count(List<Entry> classes, PackagePlan done, List<PackagePlan> alternatives) {
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i < classes.size(); i++) {
      ClassPlan plan = done.classes().get(i);
      String location = container.location(classes.get(i));
      findings.addAll(plan.findings(location));
      if (plan.stays().containsValue(Reason.UNKNOWN_ATTRIBUTE)) {
        tally.keptByAttributes(location, plan.scan().pinningAttributes());
      }
      tally.unseen(plan.unseenClasses());
      if (plan.stays().containsValue(Reason.MALFORMED)) {
        tally.unread(location, Reason.MALFORMED, "");
      }
      reader.advance();
    }
    if (!findings.isEmpty()) {
      collector.add(
          container.location(),
          findings,
          Stream.concat(Stream.of(done), alternatives.stream())
              .map(plan -> gains(classes, plan))
              .toList());
    }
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
