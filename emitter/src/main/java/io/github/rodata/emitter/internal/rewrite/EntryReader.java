package io.github.rodata.emitter.internal.rewrite;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.Limits;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.jar.Libraries;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.model.Parallel;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.result.Sizes;
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import io.github.rodata.emitter.internal.rewrite.result.Totals.Count;
import io.github.rodata.emitter.internal.rewrite.result.Use;
import io.github.rodata.emitter.internal.rewrite.scan.PoolSummary;
import io.github.rodata.emitter.internal.rewrite.scan.RewriteTraces;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Reads every entry of a container, which checks it, and looks at each class's pool. */
final class EntryReader {
  private static final int PROGRESS_STEP = 64;

  /** Where AspectJ's load-time weaver looks for its settings. */
  private static final List<String> WEAVING =
      List.of("META-INF/aop.xml", "META-INF/aop-ajc.xml", "org/aspectj/aop.xml");

  private final Setup setup;
  private final Container container;
  private final Scans scans;
  private final SplitPlanner splits;
  private final Totals totals = new Totals();
  private final Set<Entry> withHugeMethod = ConcurrentHashMap.newKeySet();
  private final AtomicInteger done = new AtomicInteger();

  /** The classes that are worth a scan, by package, and the counts of all. */
  record Result(List<ClassGroup> groups, Totals totals) {}

  EntryReader(Setup setup, Container container, Scans scans, SplitPlanner splits) {
    this.setup = setup;
    this.container = container;
    this.scans = scans;
    this.splits = splits;
  }

  /** Returns the classes that could change, and those with a text of any kind above a length. */
  Result read(int textFloor) {
    boolean[] worthAScan = new boolean[container.entries().size()];
    Parallel.forEach(
        scans.largeFirst(), entry -> worthAScan[entry.index()] = read(entry, textFloor));
    Map<String, List<Entry>> packages = new LinkedHashMap<>();
    for (Entry entry : container.entries()) {
      if (worthAScan[entry.index()]) {
        packages.computeIfAbsent(packageOf(entry), key -> new ArrayList<>()).add(entry);
      }
    }
    Map<String, List<Place>> members = new HashMap<>();
    for (Entry entry : packages.isEmpty() ? List.<Entry>of() : container.entries()) {
      if (Place.isClassName(entry.name())
          && !Place.isGenerated(entry.name())
          && packages.containsKey(packageOf(entry))) {
        members
            .computeIfAbsent(packageOf(entry), key -> new ArrayList<>())
            .add(Place.of(entry.name()));
      }
    }
    List<ClassGroup> groups = new ArrayList<>();
    packages.forEach(
        (key, classes) ->
            groups.add(ClassGroup.of(classes, withHugeMethod, requireNonNull(members.get(key)))));
    return new Result(groups, totals);
  }

  private boolean read(Entry entry, int textFloor) {
    if (Place.isClassName(entry.name()) && entry.kind() == Entry.Kind.PACKED) {
      leaveUnread(entry, Reason.UNKNOWN_COMPRESSION);
    } else if (Place.isClassName(entry.name())) {
      byte[] bytes = container.read(entry);
      if (ClassFile.isClass(bytes) && isWorthAScan(entry, bytes, textFloor)) {
        scans.anticipate(entry, bytes);
        return true;
      }
    } else if (!Libraries.isLibrary(entry)) {
      container.copy(entry, OutputStream.nullOutputStream());
      if (Libraries.isJavaArchive(entry)) {
        leaveUnread(entry, Reason.DATA_ARCHIVE);
      } else if (setup.options().methodLimit() > 0
          && WEAVING.stream().anyMatch(entry.name()::endsWith)) {
        totals.addWarning(
            container.location(entry)
                + " sets up AspectJ's weaver, which takes the pieces of a split method for methods of their own: execution advice runs again for each, and withincode advice misses them. Exclude the classes that it weaves.");
      }
    }
    advance();
    return false;
  }

  private boolean isWorthAScan(Entry entry, byte[] bytes, int textFloor) {
    String name = Place.of(entry.name()).className();
    setup.filter().saw(name);
    if (ClassFile.isTooNew(bytes)) {
      return leaveUnread(entry, Reason.VERSION_TOO_NEW);
    }
    ClassFile file;
    try {
      file = ClassFile.skim(bytes);
    } catch (RuntimeException e) {
      return leaveUnread(entry, setup.filter().accepts(name) ? Reason.MALFORMED : Reason.EXCLUDED);
    }
    PoolSummary pool;
    boolean couldChange;
    try {
      pool = setup.pools().read(file);
      if (splits.concerns(file)) {
        withHugeMethod.add(entry);
      }
      couldChange = withHugeMethod.contains(entry) || setup.couldChange(file, pool);
    } catch (RuntimeException e) {
      return leaveUnread(entry, Reason.NOT_UNDERSTOOD);
    }
    if (pool.callsLiterals()) {
      totals.add(Count.CLASSES_CALLING_LITERALS, 1);
    }
    if (pool.namesTransformer()) {
      scans.sawTransformer(entry);
    }
    if (GeneratedNames.isGeneratedClass(name)) {
      totals.add(Count.GENERATED_CLASSES, 1);
      return false;
    }
    if (pool.usesHolders() && RewriteTraces.areIn(file, container)) {
      totals.add(Count.REWRITTEN_CLASSES, 1);
    }
    if (setup.recording() != null) {
      totals.add(Use.of(setup.recording(), name, bytes.length));
    }
    int longest = pool.longestString();
    totals.add(
        ClassFile.attempt(
            () -> Sizes.of(file, longest, container.location(entry), Limits.defaults()),
            () -> Sizes.ofUnmeasured(file, longest)));
    return couldChange || pool.longestUtf8() > textFloor;
  }

  private boolean leaveUnread(Entry entry, Reason reason) {
    totals.addUnread(container.location(entry), reason);
    return false;
  }

  private static String packageOf(Entry entry) {
    Place place = Place.of(entry.name());
    return place.root() + GeneratedNames.packageOf(place.path());
  }

  /** Reports that one more entry is dealt with. */
  void advance() {
    int count = done.incrementAndGet();
    int total = container.entries().size();
    if (count % PROGRESS_STEP == 0 || count == total) {
      setup.options().progress().advanced(container.location(), count, total);
    }
  }
}
