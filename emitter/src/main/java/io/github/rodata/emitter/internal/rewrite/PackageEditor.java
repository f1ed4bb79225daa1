package io.github.rodata.emitter.internal.rewrite;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.format.Blobs;
import io.github.rodata.emitter.internal.format.DataSection;
import io.github.rodata.emitter.internal.format.Holder;
import io.github.rodata.emitter.internal.format.LoadWriter;
import io.github.rodata.emitter.internal.model.Parallel;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.rewrite.edit.ClassEditor;
import io.github.rodata.emitter.internal.rewrite.edit.MethodSplits;
import io.github.rodata.emitter.internal.rewrite.edit.RoundTrip;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.plan.ClassPlan;
import io.github.rodata.emitter.internal.rewrite.plan.Edit;
import io.github.rodata.emitter.internal.rewrite.plan.PackagePlan;
import io.github.rodata.emitter.internal.rewrite.result.HugeMethod;
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Carries out the plan for one package, in memory: constants move, and then methods are split. */
final class PackageEditor {
  /**
   * A class that changed.
   *
   * @param losesRuntime whether its last call of {@code Literals} is gone
   * @param holders those that it now uses
   */
  @SuppressWarnings("ArrayRecordComponent") // Results are never compared.
  record EditedClass(
      Entry entry, byte[] bytes, boolean losesRuntime, int fieldsDropped, Set<Holder> holders) {
    EditedClass with(byte[] others) {
      return new EditedClass(entry, others, losesRuntime, fieldsDropped, holders);
    }
  }

  /** The plan as it was carried out, and the classes that changed, in the archive's order. */
  record Result(
      PackagePlan plan,
      List<EditedClass> classes,
      Place folder,
      DataSection section,
      Totals totals) {}

  private record Outcome(ClassPlan plan, @Nullable EditedClass edited) {}

  private final Setup setup;
  private final Container container;
  private final Scans scans;
  private final SplitPlanner splits;
  private final ClassGroup group;
  private final DataSection section;
  private final Totals totals = new Totals();

  PackageEditor(
      Setup setup,
      Container container,
      Scans scans,
      SplitPlanner splits,
      ClassGroup group,
      Blobs blobs) {
    this.setup = setup;
    this.container = container;
    this.scans = scans;
    this.splits = splits;
    this.group = group;
    this.section =
        new DataSection(
            group.stem(),
            group.folder().release() == 0,
            setup.options().storage(),
            blobs,
            setup.hash());
  }

  Result edit(PackagePlan planned) {
    List<Integer> positions = IntStream.range(0, group.classes().size()).boxed().toList();
    List<Outcome> outcomes =
        Parallel.map(positions, i -> edit(group.classes().get(i), planned.classes().get(i)));
    return new Result(
        new PackagePlan(outcomes.stream().map(Outcome::plan).toList(), planned.runtime()),
        outcomes.stream().map(Outcome::edited).filter(Objects::nonNull).toList(),
        group.folder(),
        section,
        totals);
  }

  private Outcome edit(Entry entry, ClassPlan plan) {
    boolean huge = group.withHugeMethod().contains(entry);
    if (plan.edits().isEmpty() && !huge) {
      return new Outcome(plan, null);
    }
    byte[] bytes = container.read(entry);
    Reason frozen = scans.whyUnchanged(entry);
    if (frozen == null && !setup.wellFormed().test(bytes)) {
      totals.addUnread(container.location(entry), Reason.MALFORMED);
      frozen = Reason.MALFORMED;
    }
    Outcome moved =
        plan.edits().isEmpty()
            ? new Outcome(plan, null)
            : frozen != null ? new Outcome(plan.abandoned(frozen), null) : move(entry, bytes, plan);
    return huge || (moved.edited != null && splits.concerns(new ClassFile(moved.edited.bytes())))
        ? split(entry, new ClassFile(bytes), moved, frozen)
        : moved;
  }

  private Outcome move(Entry entry, byte[] bytes, ClassPlan plan) {
    return ClassFile.attempt(
        () -> {
          ClassFile file = RoundTrip.prepare(new ClassFile(bytes));
          Outcome first = move(entry, file, plan);
          return first.edited != null ? first : move(entry, file, plan.withoutInlineBytes());
        },
        () -> new Outcome(plan.abandoned(Reason.NOT_UNDERSTOOD), null));
  }

  private Outcome move(Entry entry, ClassFile file, ClassPlan plan) {
    Set<Holder> used = new HashSet<>();
    LoadWriter loads =
        new LoadWriter(
            holder -> {
              used.add(holder);
              return section.name(holder);
            });
    ClassEditor.Result result = ClassEditor.edit(file, plan, loads, setup.formats().owners());
    if (result instanceof ClassEditor.Refused refused) {
      return new Outcome(plan.abandoned(refused.reason()), null);
    }
    byte[] edited = ((ClassEditor.Edited) result).bytes();
    boolean losesRuntime =
        setup.pools().read(file).callsLiterals()
            && !setup.pools().read(new ClassFile(edited)).callsLiterals();
    int dropped = (int) plan.edits().stream().filter(Edit.Drop.class::isInstance).count();
    return new Outcome(plan, new EditedClass(entry, edited, losesRuntime, dropped, used));
  }

  private Outcome split(Entry entry, ClassFile original, Outcome moved, @Nullable Reason frozen) {
    EditedClass before =
        moved.edited != null
            ? moved.edited
            : new EditedClass(entry, original.bytes(), false, 0, Set.of());
    ClassFile file = moved.edited != null ? new ClassFile(before.bytes()) : original;
    String className = moved.plan.scan().name();
    SplitPlanner.Plan plan = splits.plan(className, original, file, frozen);
    MethodSplits.Result result =
        plan.chosen().isEmpty()
            ? new MethodSplits.Result(null, Map.of())
            : MethodSplits.split(file, plan.chosen(), splits.limit(), scans.splitFacts(entry));
    for (Map<Integer, MethodSplits.Fate> fates : List.of(plan.others(), result.fates())) {
      fates.forEach(
          (index, fate) -> totals.add(describe(entry, className, original, file, index, fate)));
    }
    return result.bytes() == null ? moved : new Outcome(moved.plan, before.with(result.bytes()));
  }

  private HugeMethod describe(
      Entry entry,
      String className,
      ClassFile original,
      ClassFile file,
      int index,
      MethodSplits.Fate fate) {
    String name = file.nameOf(file.code().get(index));
    String descriptor = file.descriptorOf(file.code().get(index));
    return new HugeMethod(
        container.location(entry),
        className.replace('/', '.'),
        name,
        descriptor,
        splits.hugeLength(original, file, index),
        fate.pieces(),
        fate.stays(),
        setup.samplesIn(className, name + descriptor));
  }
}
