package io.github.rodata.emitter.internal.rewrite;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.jar.ClassPath;
import io.github.rodata.emitter.internal.archive.jar.JarManifest;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.format.Holder;
import io.github.rodata.emitter.internal.format.HolderReader;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Parallel;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.rewrite.array.ArrayBound;
import io.github.rodata.emitter.internal.rewrite.fold.BadLiteral;
import io.github.rodata.emitter.internal.rewrite.fold.FoldFinder;
import io.github.rodata.emitter.internal.rewrite.literal.ClassScan;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import io.github.rodata.emitter.internal.rewrite.scan.Neighbours;
import io.github.rodata.emitter.internal.rewrite.scan.Scanner;
import io.github.rodata.emitter.internal.rewrite.scan.SplitFacts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Scans the classes of one container. Thread-safe. */
final class Scans {
  /** These run before the loader exists that would find a holder, or where none can be defined. */
  private static final List<String> CLOSED_PACKAGES =
      List.of("java/", "org/springframework/boot/loader/");

  private static final int LARGE_CLASS = 256 << 10;

  /** Early scans wait in memory for their package, so they cover no more bytes than this. */
  private static final int EARLY_BYTES = 8 << 20;

  /** The scans of some classes, and what was wrong with any. */
  record Result(List<ClassScan> scans, Totals totals) {}

  private record Scanned(ClassScan scan, Totals totals) {}

  private final Setup setup;
  private final Container container;
  private final ClassPath classPath;
  private final @Nullable Reason frozen;
  private final BitSet large = new BitSet();
  private final Map<Integer, Scanned> early = new ConcurrentHashMap<>();
  private final Set<Entry> transformers = ConcurrentHashMap.newKeySet();
  private @Nullable JarManifest manifest;
  private @Nullable Set<String> usedByTransformers;

  /** Takes why nothing in the container may change, if that is so. */
  Scans(Setup setup, Container container, ClassPath classPath, @Nullable Reason frozen) {
    this.setup = setup;

    this.container = container;
    this.classPath = classPath;
    this.frozen = frozen;
    long total = 0;
    for (Entry entry : container.entries()) {
      if (entry.size() >= LARGE_CLASS && Place.isClassName(entry.name())) {
        total += entry.size();
        large.set(entry.index(), total <= EARLY_BYTES);
      }
    }
  }

  /** Returns every entry, starting with those that {@link #anticipate} would scan. */
  List<Entry> largeFirst() {
    List<Entry> first = new ArrayList<>();
    List<Entry> rest = new ArrayList<>();
    for (Entry entry : container.entries()) {
      (large.get(entry.index()) ? first : rest).add(entry);
    }
    first.addAll(rest);
    return first;
  }

  /** Scans a large class now, while the other cores have entries to read. Later they would idle. */
  void anticipate(Entry entry, byte[] bytes) {
    if (large.get(entry.index())) {
      early.put(entry.index(), scan(entry, bytes, neighbours(entry)));
    }
  }

  void sawTransformer(Entry entry) {
    transformers.add(entry);
  }

  private synchronized JarManifest manifest() {
    if (manifest == null) {
      manifest = new JarManifest(container);
    }
    return manifest;
  }

  /** Returns the scans of classes of one package, in their order, once every pool has been seen. */
  Result of(List<Entry> classes) {
    Neighbours neighbours = neighbours(classes.get(0));
    Totals totals = new Totals();
    List<ClassScan> scans =
        Parallel.map(
            classes,
            entry -> {
              Scanned done = early.remove(entry.index());
              Scanned scanned =
                  done != null ? done : scan(entry, container.read(entry), neighbours);
              totals.add(scanned.totals());
              ClassScan scan = scanned.scan();
              return manifest().isAgent() || usedByTransformers().contains(scan.name())
                  ? scan.runningWhileClassesLoad()
                  : scan;
            });
    return new Result(scans, totals);
  }

  private synchronized Set<String> usedByTransformers() {
    if (usedByTransformers == null) {
      Set<String> used = new HashSet<>();
      for (Entry entry : transformers) {
        String root = Place.of(entry.name()).root();
        new Neighbours(name -> classPath.classFiles(root, name), setup.allClasses()::classFiles)
            .addReachable(Place.of(entry.name()).className(), used);
      }
      usedByTransformers = used;
    }
    return usedByTransformers;
  }

  private Neighbours neighbours(Entry entry) {
    String root = Place.of(entry.name()).root();
    return new Neighbours(
        name -> unlessMalformed(classPath.classFiles(root, name)), setup.allClasses()::classFiles);
  }

  /** To the verifier, too, a malformed class is as one that is absent. */
  private List<byte[]> unlessMalformed(List<byte[]> versions) {
    return versions.stream().allMatch(setup.wellFormed()) ? versions : List.of();
  }

  private Scanned scan(Entry entry, byte[] bytes, Neighbours neighbours) {
    String className = Place.of(entry.name()).className();
    Totals totals = new Totals();
    List<BadLiteral> bad = new ArrayList<>();
    ClassScan scan =
        ClassFile.attempt(
            () -> scan(entry, new ClassFile(bytes), neighbours, bad),
            () -> {
              Reason reason =
                  setup.filter().accepts(className) ? Reason.NOT_UNDERSTOOD : Reason.EXCLUDED;
              totals.addUnread(container.location(entry), reason);
              return new ClassScan(
                  className, 0, List.of(), ArrayBound.NONE, List.of(), reason, () -> false);
            });
    bad.forEach(totals::add);
    return new Scanned(scan, totals);
  }

  private ClassScan scan(Entry entry, ClassFile file, Neighbours neighbours, List<BadLiteral> bad) {
    Place place = Place.of(entry.name());

    Reason reason = whyUnchanged(entry);
    if (reason == null && !hasPlaceForHolders(place, file.reader().getClassName())) {
      reason = Reason.NO_PLACE_FOR_HOLDER;
    }
    Scanner.Context context =
        new Scanner.Context(
            setup.floor(),
            setup.arrayFloor(),
            setup.options().arrays(),
            neighbours,
            new FoldFinder(setup.formats()),
            name -> held(place, name),
            reason == null ? bad : new ArrayList<>());
    return Scanner.scan(file, reason, context);
  }

  /** Returns why a class may not change in any way, whatever it holds. */
  @Nullable Reason whyUnchanged(Entry entry) {
    if (frozen != null) {
      return frozen;
    } else if (!setup.filter().accepts(Place.of(entry.name()).className())) {
      return Reason.EXCLUDED;
    }
    return classPath.isRepeated(entry) ? Reason.DUPLICATE_ENTRY : null;
  }

  private boolean hasPlaceForHolders(Place place, String name) {
    boolean loaded = place.release() == 0 || (place.isStandard() && manifest().mayBeMultiRelease());
    return loaded
        && name.equals(place.className())
        && CLOSED_PACKAGES.stream().noneMatch(name::startsWith);
  }

  SplitFacts splitFacts(Entry entry) {
    String root = Place.of(entry.name()).root();
    return new SplitFacts(name -> unlessMalformed(classPath.classFiles(root, name)));
  }

  private List<Constant> held(Place from, String name) {
    Holder holder = HolderReader.readIfSound(name, path -> classPath.read(from, path));
    return holder == null ? List.of() : holder.constants();
  }
}
