package io.github.rodata.emitter.internal.rewrite.survey;

import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.internal.archive.entry.Visit;
import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.model.Recording;
import io.github.rodata.emitter.internal.model.Setting;
import io.github.rodata.emitter.internal.model.Setting.Option;
import io.github.rodata.emitter.internal.rewrite.fold.BadLiteral;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Counts toward the {@link Totals} of a run. Thread-safe. */
public final class Tally {
  private static final int MAX_NAMED = 5;

  private final SortedMap<String, Unread> unread = new TreeMap<>();
  private final SortedMap<String, List<String>> attributes = new TreeMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final Set<String> unseen = new TreeSet<>();
  private final Set<String> callingLiterals = new HashSet<>();
  private final List<BadLiteral> badLiterals = Collections.synchronizedList(new ArrayList<>());
  private final List<HugeMethod> hugeMethods = new ArrayList<>();
  private int classes;
  private long classBytes;
  private int longestLiteral;
  private int classesChanged;
  private int filesAdded;
  private int filesRemoved;
  private int fieldsDropped;
  private int generatedClasses;
  private int rewrittenClasses;
  private Sizes sizes = Sizes.NONE;
  private @Nullable Use use;

  public Tally(@Nullable Recording recording) {
    use = recording == null ? null : new Use(recording, 0, 0, 0);
  }

  /** Returns the list that scans add to. */
  public List<BadLiteral> badLiterals() {
    return badLiterals;
  }

  public synchronized void classRead(String name, int size, int longestString) {
    use = use == null ? null : use.with(name, size);
    classes++;
    classBytes += size;
    longestLiteral = Math.max(longestLiteral, longestString);
  }

  public synchronized void sized(Sizes ofClass) {
    sizes = sizes.plus(ofClass);
  }

  public synchronized boolean isInRecording() {
    return use != null && use.classes() > 0;
  }

  public synchronized void generatedClassRead() {
    generatedClasses++;
  }

  public synchronized void rewrittenClassRead() {
    rewrittenClasses++;
  }

  /** Notes whether a class, as it now stands, calls {@code Literals}. */
  public synchronized void callsLiterals(String location, boolean calls) {
    if (calls) {
      callingLiterals.add(location);
    } else {
      callingLiterals.remove(location);
    }
  }

  public synchronized void unread(String location, Reason reason, String cause) {
    unread.put(location, new Unread(reason, cause));
  }

  public synchronized void keptByAttributes(String location, List<String> names) {
    attributes.put(location, names);
  }

  /** Notes classes for lack of which constant fields stay. */
  public synchronized void unseen(List<String> internalNames) {
    internalNames.forEach(name -> unseen.add(name.replace('/', '.')));
  }

  private List<String> allWarnings(SettingSyntax syntax) {
    List<String> all = new ArrayList<>(warnings);
    if (!unseen.isEmpty()) {
      all.add(
          "some constant fields stay, since a class that is initialized before them was not found: "
              + String.join(", ", unseen.stream().limit(MAX_NAMED).toList())
              + (unseen.size() > MAX_NAMED ? " and " + (unseen.size() - MAX_NAMED) + " more" : "")
              + ". Give the libraries with "
              + Option.CLASS_PATH.spell(syntax)
              + ".");
    }
    return all;
  }

  /** Notes a file of a collection, if it was not read. */
  public synchronized void visited(Visit visit) {
    String file = visit.location();
    String cause = visit.ruling().cause();
    switch (visit.treatment()) {
      case CHECKSUMMED -> unread(file, Reason.CHECKSUMMED, cause);
      case INDEXED -> unread(file, Reason.INDEXED, cause);
      case PACKED -> unread(file, Reason.UNKNOWN_COMPRESSION, cause);
      case RUNTIME -> unread(file, Reason.JAVA_RUNTIME, cause);
      case DATA_ARCHIVE -> unread(file, Reason.DATA_ARCHIVE, cause);
      case LOOSE_CLASS -> unread(file, Reason.NO_PLACE_FOR_HOLDER, cause);
      case OUTDATED ->
          warnings.add(file + " is stale: it was made from the jars as they were. Make it again.");
      case LEFT_OUT -> warnings.add(file + " is a pipe, a socket or a device, and is not copied.");
      case OPENED, FOLDERS_INDEXED, SIGNED, COPIED -> {}
    }
  }

  public synchronized void warn(String warning) {
    warnings.add(warning);
  }

  public synchronized void classChanged(int dropped) {
    classesChanged++;
    fieldsDropped += dropped;
  }

  public synchronized void hugeMethod(HugeMethod method) {
    hugeMethods.add(method);
  }

  public synchronized void fileAdded() {
    filesAdded++;
  }

  public synchronized void fileRemoved() {
    filesRemoved++;
  }

  public synchronized Totals totals(
      Written written, boolean signed, List<Setting> idleGlobs, SettingSyntax syntax) {
    return new Totals(
        written.sizeBefore(),
        written.sizeAfter(),
        written.changed(),
        classes,
        classBytes,
        longestLiteral,
        classesChanged,
        filesAdded,
        filesRemoved,
        fieldsDropped,
        unread,
        hugeMethods.stream().sorted(HugeMethod.ORDER).toList(),
        sizes,
        use,
        signed,
        written.signaturesStripped(),
        new Totals.Surprises(
            idleGlobs,
            generatedClasses,
            rewrittenClasses,
            callingLiterals.size(),
            attributes,
            allWarnings(syntax)));
  }
}
