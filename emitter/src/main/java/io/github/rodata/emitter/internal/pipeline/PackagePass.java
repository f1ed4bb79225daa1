package io.github.rodata.emitter.internal.pipeline;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.Parallel;
import io.github.rodata.emitter.internal.archive.Container;
import io.github.rodata.emitter.internal.archive.Entry;
import io.github.rodata.emitter.internal.archive.Place;
import io.github.rodata.emitter.internal.blob.Blobs;
import io.github.rodata.emitter.internal.emit.ClassEditor;
import io.github.rodata.emitter.internal.holder.DataSection;
import io.github.rodata.emitter.internal.holder.GeneratedNames;
import io.github.rodata.emitter.internal.holder.Holder;
import io.github.rodata.emitter.internal.holder.LoadWriter;
import io.github.rodata.emitter.internal.holder.Shape;
import io.github.rodata.emitter.internal.plan.ClassPlan;
import io.github.rodata.emitter.internal.plan.Edit;
import io.github.rodata.emitter.internal.plan.Estimate;
import io.github.rodata.emitter.internal.plan.Finding;
import io.github.rodata.emitter.internal.plan.PackagePlan;
import io.github.rodata.emitter.internal.plan.Planner;
import io.github.rodata.emitter.internal.scan.ClassFile;
import io.github.rodata.emitter.internal.scan.ClassScan;
import io.github.rodata.emitter.internal.scan.Neighbours;
import io.github.rodata.emitter.internal.scan.Reason;
import io.github.rodata.emitter.internal.scan.Scanner;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;

/** Scans, plans and emits the classes of one package, which share their holders. */
final class PackagePass {
  /** These run before the loader exists that would find a holder, or where none can be defined. */
  private static final List<String> CLOSED_PACKAGES =
      List.of("java/", "org/springframework/boot/loader/");

  private final Run run;
  private final Container container;
  private final EntryIndex index;
  private final GeneratedFiles files;
  private final List<Entry> entries;
  private final boolean frozen;
  private final Place folder;
  private final Neighbours neighbours;
  private final Blobs blobs = new Blobs();
  private final DataSection section;

  /** The first class, in the archive's order, that uses each holder. */
  private final Map<Holder, Entry> users = new ConcurrentHashMap<>();

  /** Takes the release of the folder that the holders go to, and whether nothing may change. */
  PackagePass(
      Run run,
      Container container,
      EntryIndex index,
      GeneratedFiles files,
      List<Entry> entries,
      int release,
      boolean frozen) {
    this.run = run;
    this.container = container;
    this.index = index;
    this.files = files;
    this.entries = entries;
    this.frozen = frozen;
    Place first = Place.of(entries.get(0).name());
    this.folder = new Place(first.root(), release, GeneratedNames.packageOf(first.path()));
    this.neighbours = new Neighbours(name -> index.classFiles(folder.root(), name));
    this.section =
        new DataSection(folder.path(), release == 0, run.options.storage(), blobs, run.hash);
  }

  void run() {
    List<ClassScan> scans = Parallel.map(entries, this::scan);
    PackagePlan planned = new Planner(run.options, blobs).plan(scans);
    List<Integer> positions = IntStream.range(0, entries.size()).boxed().toList();
    List<ClassPlan> plans =
        Parallel.map(positions, i -> emit(entries.get(i), planned.classes().get(i)));
    if (files.isWriting() && !users.isEmpty()) {
      writeHolders();
    }
    List<Finding> findings = new ArrayList<>();
    for (int i : positions) {
      findings.addAll(plans.get(i).findings(container.location(entries.get(i))));
    }
    if (!findings.isEmpty()) {
      List<Estimate> alternatives = new ArrayList<>();
      for (Options alternative : run.alternatives) {
        alternatives.add(new Planner(alternative, blobs).plan(scans).estimate());
      }
      Estimate estimate = new PackagePlan(plans, planned.runtime()).estimate();
      run.sink.accept(new PackageOutcome(findings, estimate, alternatives));
    }
  }

  private ClassScan scan(Entry entry) {
    Place place = Place.of(entry.name());
    byte[] bytes = container.read(entry);
    try {
      return ClassFile.reading(container.location(entry), () -> scan(entry, place, bytes));
    } catch (RodataException e) {
      if (run.filter.accepts(place.className())) {
        throw e;
      }
      run.tally.unread(container.location(entry), Reason.EXCLUDED);
      return new ClassScan(place.className(), 0, List.of(), Reason.EXCLUDED);
    }
  }

  private ClassScan scan(Entry entry, Place place, byte[] bytes) {
    ClassFile file = new ClassFile(bytes);
    Reason reason = whyLeftAlone(entry, place, file.reader().getClassName());
    Scanner.Context context =
        new Scanner.Context(
            run.floor,
            neighbours,
            run.folder,
            instruction -> heldText(place, instruction),
            reason == null ? run.badLiterals : new ArrayList<>());
    return Scanner.scan(file, reason, context);
  }

  private @Nullable Reason whyLeftAlone(Entry entry, Place place, String name) {
    if (frozen) {
      return Reason.SIGNED_LIBRARY;
    }
    if (!run.filter.accepts(place.className())) {
      return Reason.EXCLUDED;
    }
    if (!name.equals(place.className()) || CLOSED_PACKAGES.stream().anyMatch(name::startsWith)) {
      return Reason.NO_PLACE_FOR_HOLDER;
    }
    return index.isRepeated(entry) ? Reason.DUPLICATE_ENTRY : null;
  }

  /** Reads the loads that the javac plugin writes. */
  private @Nullable String heldText(Place from, AbstractInsnNode instruction) {
    if (instruction instanceof FieldInsnNode field
        && field.getOpcode() == Opcodes.GETSTATIC
        && Shape.ofClass(field.owner) == Shape.SINGLE) {
      Holder holder = index.holder(from, field.owner);
      return holder == null ? null : holder.texts().get(0);
    }
    return null;
  }

  /** Returns the plan that was carried out. An analysis edits too, to learn what would overflow. */
  private ClassPlan emit(Entry entry, ClassPlan plan) {
    if (plan.edits().isEmpty()) {
      return plan;
    }
    byte[] bytes = container.read(entry);
    return ClassFile.reading(
        container.location(entry),
        () -> {
          ClassFile file = new ClassFile(bytes);
          Reason overflow = tryToEmit(entry, file, plan);
          if (overflow != null) {
            overflow = tryToEmit(entry, file, plan.withoutInlineBytes());
          }
          return overflow == null ? plan : plan.abandoned(overflow);
        });
  }

  private @Nullable Reason tryToEmit(Entry entry, ClassFile file, ClassPlan plan) {
    Set<Holder> used = new HashSet<>();
    LoadWriter loads =
        new LoadWriter(
            holder -> {
              used.add(holder);
              return section.name(holder);
            });
    ClassEditor.Result result = ClassEditor.edit(file, plan, loads, run.folder.formatOwners());
    if (result instanceof ClassEditor.Overflow overflow) {
      return overflow.reason();
    }
    byte[] edited = ((ClassEditor.Edited) result).bytes();
    int dropped = (int) plan.edits().stream().filter(Edit.Drop.class::isInstance).count();
    files.replace(entry, edited, run.pools.read(new ClassFile(edited)).generatedFiles(), dropped);
    used.forEach(holder -> users.merge(holder, entry, PackagePass::earlier));
    return null;
  }

  private static Entry earlier(Entry one, Entry other) {
    return one.index() <= other.index() ? one : other;
  }

  private void writeHolders() {
    Parallel.forEach(
        List.copyOf(users.entrySet()),
        use -> {
          String name = section.name(use.getKey());
          Holder existing = index.holder(folder, name);
          if (existing != null && !existing.equals(use.getKey())) {
            throw DataSection.collision(name);
          }
          add(section.files(use.getKey()), use.getValue());
        });
    add(section.runtimeFiles(), users.values().stream().reduce(PackagePass::earlier).orElseThrow());
  }

  private void add(Map<String, byte[]> generated, Entry user) {
    generated.forEach((path, content) -> files.add(folder, path, content, user));
  }
}
