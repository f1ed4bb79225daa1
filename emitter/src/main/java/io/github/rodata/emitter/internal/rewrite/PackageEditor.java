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
import io.github.rodata.emitter.internal.rewrite.edit.RoundTrip;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.plan.ClassPlan;
import io.github.rodata.emitter.internal.rewrite.plan.Edit;
import io.github.rodata.emitter.internal.rewrite.plan.PackagePlan;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Carries out the plan for one package, in memory. */
final class PackageEditor {
  /** A class that took its plan, and the holders that it now uses. */
  @SuppressWarnings("ArrayRecordComponent") // Results are never compared.
  record EditedClass(
      Entry entry, byte[] bytes, boolean callsLiterals, int fieldsDropped, Set<Holder> holders) {}

  /** The plan as it was carried out, and the classes that changed, in the archive's order. */
  record Result(PackagePlan plan, List<EditedClass> classes, Place folder, DataSection section) {}

  private record Outcome(ClassPlan plan, @Nullable EditedClass edited) {}

  private final Setup setup;
  private final Container container;
  private final ClassGroup group;
  private final DataSection section;

  PackageEditor(Setup setup, Container container, ClassGroup group, Blobs blobs) {
    this.setup = setup;
    this.container = container;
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
        section);
  }

  private Outcome edit(Entry entry, ClassPlan plan) {
    if (plan.edits().isEmpty()) {
      return new Outcome(plan, null);
    }
    byte[] bytes = container.read(entry);
    if (!setup.wellFormed().test(bytes)) {
      return new Outcome(plan.abandoned(Reason.MALFORMED), null);
    }
    Supplier<Outcome> notUnderstood =
        () -> new Outcome(plan.abandoned(Reason.NOT_UNDERSTOOD), null);
    return ClassFile.attempt(
        () -> {
          ClassFile file = RoundTrip.prepare(new ClassFile(bytes));
          Outcome first = edit(entry, file, plan);
          return first.edited != null ? first : edit(entry, file, plan.withoutInlineBytes());
        },
        notUnderstood);
  }

  private Outcome edit(Entry entry, ClassFile file, ClassPlan plan) {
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
    boolean callsLiterals = setup.pools().read(new ClassFile(edited)).callsLiterals();
    int dropped = (int) plan.edits().stream().filter(Edit.Drop.class::isInstance).count();
    return new Outcome(plan, new EditedClass(entry, edited, callsLiterals, dropped, used));
  }
}
