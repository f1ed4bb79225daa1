package io.github.rodata.emitter.internal.rewrite;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.jar.ClassPath;
import io.github.rodata.emitter.internal.archive.jar.Indexes;
import io.github.rodata.emitter.internal.archive.jar.Libraries;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.model.Parallel;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.scan.PoolSummary;
import io.github.rodata.emitter.internal.rewrite.scan.RewriteTraces;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One jar or directory on its way through the phases. It first reads every entry, which checks it,
 * and looks at each class's pool. The few classes that could change are then read again, a package
 * at a time, so that memory follows the largest package and not the archive.
 */
public final class ContainerPass {
  private static final int PROGRESS_STEP = 64;

  final Run run;
  final Container container;
  private final boolean analyzing;
  final ClassPath classPath;
  final GeneratedFiles files;
  final Scans scans;
  final boolean findsResources;
  private final AtomicInteger done = new AtomicInteger();

  /** Without {@code changes}, this is an analysis. */
  public ContainerPass(
      Run run, Container container, @Nullable Changes changes, Treatment treatment) {
    Reason frozen =
        treatment == Treatment.SIGNED
            ? Reason.SIGNED_LIBRARY
            : Indexes.indexesItself(container) ? Reason.INDEXED : null;
    this.findsResources = treatment != Treatment.FOLDERS_INDEXED;
    this.run = run;
    this.container = container;
    this.analyzing = changes == null;
    this.classPath = new ClassPath(container);
    this.files =
        new GeneratedFiles(container, classPath, frozen != null ? null : changes, run.tally);
    this.scans = new Scans(run, container, classPath, frozen);
  }

  /** Reads every entry, and returns the packages in which a class could change. */
  public List<PackagePass> read() {
    List<Entry> entries = container.entries();
    boolean[] worthAScan = new boolean[entries.size()];
    Parallel.forEach(scans.largeFirst(), entry -> worthAScan[entry.index()] = survey(entry));
    Map<String, List<Entry>> packages = new LinkedHashMap<>();
    for (Entry entry : entries) {
      if (worthAScan[entry.index()]) {
        packages.computeIfAbsent(packageOf(entry), key -> new ArrayList<>()).add(entry);
      }
    }
    Map<String, List<Place>> members = packages.isEmpty() ? Map.of() : membersOf(packages.keySet());
    List<PackagePass> passes = new ArrayList<>();
    packages.forEach(
        (key, classes) -> {
          HolderHome home = HolderHome.of(requireNonNull(members.get(key)));
          passes.add(new PackagePass(this, classes, home));
        });
    return passes;
  }

  public void removeStaleFiles() {
    files.removeStale();
  }

  /** Checks an entry, and returns whether it is a class that must be scanned. */
  private boolean survey(Entry entry) {
    boolean worthAScan = false;
    if (entry.kind() == Entry.Kind.PACKED && Place.isClassName(entry.name())) {
      leaveUnread(entry, Reason.UNKNOWN_COMPRESSION);
    } else if (Place.isClassName(entry.name())) {
      byte[] bytes = container.read(entry);
      worthAScan = surveyClass(entry, bytes);
      if (worthAScan) {
        scans.anticipate(entry, bytes);
      }
    } else if (!Libraries.isLibrary(entry)) {
      container.copy(entry, OutputStream.nullOutputStream());
      if (Libraries.isJavaArchive(entry)) {
        leaveUnread(entry, Reason.DATA_ARCHIVE);
      }
    }
    if (!worthAScan) {
      advance();
    }
    return worthAScan;
  }

  private boolean surveyClass(Entry entry, byte[] bytes) {
    if (!ClassFile.isClass(bytes)) {
      return false;
    }
    String name = Place.of(entry.name()).className();
    run.filter.saw(name);
    if (ClassFile.isTooNew(bytes)) {
      return leaveUnread(entry, Reason.VERSION_TOO_NEW);
    }
    ClassFile file;
    try {
      file = new ClassFile(bytes);
    } catch (RuntimeException e) {
      if (run.filter.accepts(name)) {
        throw ClassFile.corrupt(container.location(entry), e);
      }
      return leaveUnread(entry, Reason.EXCLUDED);
    }
    PoolSummary pool;
    boolean couldChange;
    try {
      pool = run.pools.read(file);
      couldChange = run.couldChange(file, pool);
    } catch (RuntimeException e) {
      return leaveUnread(entry, Reason.NOT_UNDERSTOOD);
    }
    if (pool.callsLiterals()) {
      run.tally.callsLiterals(container.location(entry), true);
    }
    if (pool.namesTransformer()) {
      scans.sawTransformer(entry);
    }
    if (GeneratedNames.isGeneratedClass(name)) {
      run.tally.generatedClassRead();
      return false;
    }
    if (pool.usesHolders() && RewriteTraces.areIn(bytes, container)) {
      run.tally.rewrittenClassRead();
    }
    run.tally.classRead(bytes.length, pool.longestString());
    // Only an analysis takes the time to look into annotations, whose text can never move.
    return couldChange || (analyzing && pool.longestUtf8() > run.floor);
  }

  private boolean leaveUnread(Entry entry, Reason reason) {
    run.tally.unread(container.location(entry), reason, "");

    return false;
  }

  /** Returns all of the user's classes in each of these packages. */
  private Map<String, List<Place>> membersOf(Set<String> packages) {
    Map<String, List<Place>> members = new HashMap<>();
    for (Entry entry : container.entries()) {
      if (Place.isClassName(entry.name()) && !Place.isGenerated(entry.name())) {
        String key = packageOf(entry);
        if (packages.contains(key)) {
          members.computeIfAbsent(key, k -> new ArrayList<>()).add(Place.of(entry.name()));
        }
      }
    }
    return members;
  }

  private static String packageOf(Entry entry) {
    Place place = Place.of(entry.name());
    return place.root() + GeneratedNames.packageOf(place.path());
  }

  void advance() {
    int count = done.incrementAndGet();
    int total = container.entries().size();
    if (count % PROGRESS_STEP == 0 || count == total) {
      run.options.progress().advanced(container.location(), count, total);
    }
  }
}
