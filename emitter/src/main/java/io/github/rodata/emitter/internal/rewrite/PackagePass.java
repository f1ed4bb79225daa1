package io.github.rodata.emitter.internal.rewrite;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.format.Blobs;
import io.github.rodata.emitter.internal.format.DataSection;
import io.github.rodata.emitter.internal.format.Holder;
import io.github.rodata.emitter.internal.format.HolderReader;
import io.github.rodata.emitter.internal.format.LoadWriter;
import io.github.rodata.emitter.internal.model.Parallel;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.rewrite.edit.ClassEditor;
import io.github.rodata.emitter.internal.rewrite.edit.RoundTrip;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.plan.ClassPlan;
import io.github.rodata.emitter.internal.rewrite.plan.Edit;
import io.github.rodata.emitter.internal.rewrite.plan.Estimate;
import io.github.rodata.emitter.internal.rewrite.plan.Finding;
import io.github.rodata.emitter.internal.rewrite.plan.PackagePlan;
import io.github.rodata.emitter.internal.rewrite.plan.Planner;
import io.github.rodata.emitter.internal.rewrite.survey.PackageOutcome;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The phases for the classes of one package, which share their holders. */
public final class PackagePass {
  /** The holders that edits have used, each with its first user in the archive's order. */
  private record UsedHolders(DataSection section, Map<Holder, Entry> users) {}

  private final ContainerPass parent;
  private final Run run;
  private final Container container;
  private final GeneratedFiles files;
  private final List<Entry> entries;
  private final Place folder;
  private final String stem;

  PackagePass(ContainerPass parent, List<Entry> entries, HolderHome home) {
    this.parent = parent;
    this.run = parent.run;
    this.container = parent.container;
    this.files = parent.files;
    this.entries = entries;
    this.folder = home.folder();
    this.stem = home.stem();
  }

  public List<ClassScan> scan() {
    return parent.scans.of(entries);
  }

  /** Returns the plan under the user's options, and then under each alternative. */
  public List<PackagePlan> plan(List<ClassScan> scans, Blobs blobs) {
    List<Options> all = new ArrayList<>(List.of(run.options));
    all.addAll(run.alternatives);
    return Parallel.map(
        all,
        options ->
            new Planner(options, blobs)
                .plan(
                    options.storage() == Storage.RESOURCE && !parent.findsResources
                        ? scans.stream()
                            .map(scan -> scan.frozenFor(Reason.FOLDERS_INDEXED))
                            .toList()
                        : scans));
  }

  /** Edits the classes and writes their holders. Returns the plan as it was carried out. */
  public PackagePlan emit(PackagePlan planned, Blobs blobs) {
    DataSection section =
        new DataSection(stem, folder.release() == 0, run.options.storage(), blobs, run.hash);
    UsedHolders holders = new UsedHolders(section, new ConcurrentHashMap<>());
    List<Integer> positions = IntStream.range(0, entries.size()).boxed().toList();
    List<ClassPlan> plans =
        Parallel.map(positions, i -> emit(entries.get(i), planned.classes().get(i), holders));
    if (files.isWriting() && !holders.users.isEmpty()) {
      write(holders);
    }
    return new PackagePlan(plans, planned.runtime());
  }

  public void count(PackagePlan done, List<PackagePlan> alternatives) {
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      ClassPlan plan = done.classes().get(i);
      String location = container.location(entries.get(i));
      findings.addAll(plan.findings(location));
      if (plan.stays().containsValue(Reason.UNKNOWN_ATTRIBUTE)) {
        run.tally.keptByAttributes(location, plan.scan().pinningAttributes());
      }
      parent.advance();
    }
    if (!findings.isEmpty()) {
      List<Estimate> others = alternatives.stream().map(PackagePlan::estimate).toList();
      run.sink.accept(new PackageOutcome(findings, done.estimate(), others));
    }
  }

  /** Returns the plan that was carried out. An analysis edits too, to learn what would overflow. */
  private ClassPlan emit(Entry entry, ClassPlan plan, UsedHolders holders) {
    if (plan.edits().isEmpty()) {
      return plan;
    }
    byte[] bytes = container.read(entry);
    return ClassFile.attempt(
        () -> {
          ClassFile file = RoundTrip.prepare(new ClassFile(bytes));
          if (!RoundTrip.keepsAll(file)) {
            return plan.abandoned(Reason.NOT_UNDERSTOOD);
          }
          Reason overflow = tryToEmit(entry, file, plan, holders);
          if (overflow != null) {
            overflow = tryToEmit(entry, file, plan.withoutInlineBytes(), holders);
          }
          return overflow == null ? plan : plan.abandoned(overflow);
        },
        () -> plan.abandoned(Reason.NOT_UNDERSTOOD));
  }

  private @Nullable Reason tryToEmit(
      Entry entry, ClassFile file, ClassPlan plan, UsedHolders holders) {
    Set<Holder> used = new HashSet<>();
    LoadWriter loads =
        new LoadWriter(
            holder -> {
              used.add(holder);
              return holders.section.name(holder);
            },
            false);
    ClassEditor.Result result = ClassEditor.edit(file, plan, loads, run.folds.formatOwners());
    if (result instanceof ClassEditor.Overflow overflow) {
      return overflow.reason();
    }
    byte[] edited = ((ClassEditor.Edited) result).bytes();
    int dropped = (int) plan.edits().stream().filter(Edit.Drop.class::isInstance).count();
    files.replace(entry, edited, run.pools.read(new ClassFile(edited)), dropped);
    used.forEach(holder -> holders.users.merge(holder, entry, PackagePass::earlier));
    return null;
  }

  private static Entry earlier(Entry one, Entry other) {
    return one.index() <= other.index() ? one : other;
  }

  private void write(UsedHolders holders) {
    Entry firstUser = holders.users.values().stream().reduce(PackagePass::earlier).orElseThrow();
    List<Runnable> work = new ArrayList<>();
    work.add(() -> add(holders.section.runtimeFiles(holders.users.keySet()), firstUser));
    holders.users.forEach(
        (holder, user) -> work.add(() -> writeHolder(holders.section, holder, user)));
    Parallel.forEach(work, Runnable::run);
  }

  private void writeHolder(DataSection section, Holder holder, Entry user) {
    String name = section.name(holder);
    Holder existing = HolderReader.readIfSound(name, path -> parent.classPath.read(folder, path));
    if (existing != null && !existing.equals(holder)) {
      throw DataSection.collision(name);
    }
    add(section.files(holder), user);
  }

  private void add(Map<String, byte[]> generated, Entry user) {
    generated.forEach((path, content) -> files.add(folder, path, content, user));
  }
}
