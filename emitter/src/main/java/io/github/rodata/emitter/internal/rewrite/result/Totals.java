package io.github.rodata.emitter.internal.rewrite.result;

import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.internal.archive.entry.Visit;
import io.github.rodata.emitter.internal.model.Setting.Option;
import io.github.rodata.emitter.internal.rewrite.fold.BadLiteral;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What happened to classes and files. Each phase returns the totals of its own work, and those of
 * an input or a run are their sum. Thread-safe.
 */
public final class Totals {
  private static final int MAX_NAMED = 5;

  /** What is counted. An analysis changes nothing, so its counts of changes are zero. */
  public enum Count {
    CLASSES_CHANGED,
    FIELDS_DROPPED,
    /** Holders, decoders and blobs that were written. */
    FILES_ADDED,
    /** Those of an earlier run that nothing uses any more. */
    FILES_REMOVED,
    /** The holders and decoders that the input had already. */
    GENERATED_CLASSES,
    /** The classes of the input that an earlier rewrite took text from. */
    REWRITTEN_CLASSES,
    /** The classes that need the runtime jar. */
    CLASSES_CALLING_LITERALS
  }

  private final Map<Count, Integer> counts = new EnumMap<>(Count.class);
  private final SortedMap<String, Unread> unread = new TreeMap<>();
  private final SortedMap<String, List<String>> attributes = new TreeMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final Set<String> unseen = new TreeSet<>();
  private final Set<BadLiteral> badLiterals = new TreeSet<>();
  private final List<HugeMethod> hugeMethods = new ArrayList<>();
  private Sizes sizes = Sizes.NONE;
  private @Nullable Use use;

  /** Adds totals to which nothing is added any more. */
  public synchronized void add(Totals other) {
    other.counts.forEach(this::add);
    unread.putAll(other.unread);
    attributes.putAll(other.attributes);
    warnings.addAll(other.warnings);
    unseen.addAll(other.unseen);
    badLiterals.addAll(other.badLiterals);
    hugeMethods.addAll(other.hugeMethods);
    add(other.sizes);
    if (other.use != null) {
      add(other.use);
    }
  }

  public synchronized void add(Count count, int more) {
    counts.merge(count, more, Integer::sum);
  }

  public synchronized void add(Sizes more) {
    sizes = sizes.plus(more);
  }

  public synchronized void add(Use more) {
    use = use == null ? more : use.plus(more);
  }

  public synchronized void add(HugeMethod method) {
    hugeMethods.add(method);
  }

  public synchronized void add(BadLiteral literal) {
    badLiterals.add(literal);
  }

  /** Notes a file of a collection, if it was not read. */
  public synchronized void add(Visit visit) {
    String file = visit.location();
    Consumer<Reason> skip = why -> unread.put(file, new Unread(why, visit.ruling().cause()));
    switch (visit.treatment()) {
      case CHECKSUMMED -> skip.accept(Reason.CHECKSUMMED);
      case INDEXED -> skip.accept(Reason.INDEXED);
      case PACKED -> skip.accept(Reason.UNKNOWN_COMPRESSION);
      case RUNTIME -> skip.accept(Reason.JAVA_RUNTIME);
      case DATA_ARCHIVE -> skip.accept(Reason.DATA_ARCHIVE);
      case LOOSE_CLASS -> skip.accept(Reason.NO_PLACE_FOR_HOLDER);
      case OUTDATED ->
          addWarning(file + " is stale: it was made from the jars as they were. Make it again.");
      case LEFT_OUT -> addWarning(file + " is a pipe, a socket or a device, and is not copied.");
      case OPENED, FOLDERS_INDEXED, SIGNED, COPIED -> {}
    }
  }

  public synchronized void addUnread(String location, Reason reason) {
    unread.put(location, new Unread(reason, ""));
  }

  public synchronized void addAttributes(String location, List<String> names) {
    attributes.put(location, names);
  }

  /** Notes a class for lack of which constant fields stay. */
  public synchronized void addUnseen(String internalName) {
    unseen.add(internalName.replace('/', '.'));
  }

  public synchronized void addWarning(String warning) {
    warnings.add(warning);
  }

  public synchronized int get(Count count) {
    return counts.getOrDefault(count, 0);
  }

  public synchronized Sizes sizes() {
    return sizes;
  }

  public int classes() {
    return sizes().classes();
  }

  /** Returns what the recording says, if there is one. */
  public synchronized @Nullable Use use() {
    return use;
  }

  /** Returns the classes and libraries that were copied without findings, by location. */
  public synchronized SortedMap<String, Unread> unread() {
    return Collections.unmodifiableSortedMap(unread);
  }

  /** Returns the attributes that keep literals in a class, by its location. */
  public synchronized SortedMap<String, List<String>> attributes() {
    return Collections.unmodifiableSortedMap(attributes);
  }

  public synchronized List<BadLiteral> badLiterals() {
    return List.copyOf(badLiterals);
  }

  /** Returns the hottest first, and then the largest. A rewrite with no limit looks for none. */
  public synchronized List<HugeMethod> hugeMethods() {
    return hugeMethods.stream().sorted(HugeMethod.ORDER).toList();
  }

  public synchronized List<String> warnings(SettingSyntax syntax) {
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

  public List<String> malformedClassWarnings() {
    return unread().entrySet().stream()
        .filter(file -> file.getValue().reason() == Reason.MALFORMED)
        .map(file -> "Warning: " + file.getKey() + " is malformed, and stays as it is.")
        .toList();
  }
}
