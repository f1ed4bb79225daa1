package io.github.rodata.emitter.internal.inspect.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.jar.ClassPath;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.inspect.verify.compare.ClassComparison;
import io.github.rodata.emitter.internal.inspect.verify.compare.ClassComparison.Side;
import io.github.rodata.emitter.internal.inspect.verify.compare.ClassSummary;
import io.github.rodata.emitter.internal.inspect.verify.evaluate.Evaluator;
import io.github.rodata.emitter.internal.inspect.verify.parse.DeclaredMember;
import io.github.rodata.emitter.internal.inspect.verify.parse.MalformedClassException;
import io.github.rodata.emitter.internal.inspect.verify.parse.ParsedClass;
import io.github.rodata.emitter.internal.model.formats.LiteralFormats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Verifies the classes of one container, and through them the holders. Thread-safe. */
final class ClassVerifier {
  /** Outlines wait in memory for the next class of their nest or family, but only this many. */
  private static final int MAX_OUTLINES = 4096;

  private final Container original;
  private final Container rewritten;
  private final LiteralFormats formats;
  private final ClassPath classPath;
  private final Holders oldHolders;
  private final Holders newHolders;
  private final Map<Integer, ClassSummary> outlines = new ConcurrentHashMap<>();
  private final Queue<Entry> unreadUsers = new ConcurrentLinkedQueue<>();

  ClassVerifier(Container original, Container rewritten, LiteralFormats formats) {
    this.original = original;
    this.rewritten = rewritten;
    this.formats = formats;
    this.classPath = new ClassPath(original);
    this.oldHolders = new Holders(original, classPath, classPath);
    this.newHolders = new Holders(rewritten, new ClassPath(rewritten), classPath);
  }

  /** Returns whether an entry of the output is part of a holder that a class was found to use. */
  boolean isInUse(Entry generated) {
    return newHolders.wasChecked(generated);
  }

  /**
   * Returns the generated files, of some that went, whose names are in a class that is malformed or
   * under a root that rodata does not know, or in a holder that such a class may use.
   */
  List<Entry> namedByUnreadClasses(List<Entry> gone) {
    if (gone.isEmpty() || unreadUsers.isEmpty()) {
      return List.of();
    }
    List<Entry> named = new ArrayList<>();
    List<Entry> users = new ArrayList<>(unreadUsers);
    rewritten.entries().stream()
        .filter(entry -> Place.isClassName(entry.name()) && Place.isGenerated(entry.name()))
        .filter(entry -> !isInUse(entry))
        .forEach(users::add);
    for (Entry user : users) {
      String bytes = new String(rewritten.read(user), ISO_8859_1);
      gone.stream().filter(file -> names(bytes, file)).forEach(named::add);
    }
    return named.stream().distinct().toList();
  }

  /** Looks for a pool entry that names a file from any root. */
  private static boolean names(String classFile, Entry file) {
    String path = "/" + new String(file.name().getBytes(UTF_8), ISO_8859_1);
    if (!Place.isClassName(path)) {
      return classFile.contains(path.substring(path.lastIndexOf('/')));
    }
    for (int at = 0; at >= 0; at = path.indexOf('/', at + 1)) {
      String name = path.substring(at + 1, path.lastIndexOf('.'));
      if (classFile.contains((char) (name.length() & 0xFF) + name)) {
        return true;
      }
    }
    return false;
  }

  Verdict compare(Entry oldEntry, Entry newEntry) {
    byte[] before = original.read(oldEntry);
    byte[] after = rewritten.read(newEntry);
    String location = rewritten.location(newEntry);
    try {
      if (Arrays.equals(before, after)) {
        return checkUnchanged(newEntry, after);
      }
      ParsedClass old;
      try {
        old = ParsedClass.of(before);
      } catch (MalformedClassException e) {
        return Verdict.problem(
            location, "it has changed, and the original is malformed: " + e.getMessage());
      }
      Place place = Place.of(oldEntry.name());
      if (classPath.isRepeated(oldEntry)) {
        return Verdict.problem(
            location, "it has changed, though two entries have its name (rule R5)");
      }
      ClassComparison.Result result =
          ClassComparison.compare(
              side(old, place, oldHolders),
              side(ParsedClass.of(after), place, newHolders),
              name -> outlines(place.root(), name));
      if (!place.className().equals(old.name())
          && (result.splitMethods() == 0 || result.sites() > 0)) {
        return Verdict.problem(location, "it has changed, though it is not at its name (rule R5)");
      }
      List<Verdict> verdicts = new ArrayList<>();
      result.problems().forEach(problem -> verdicts.add(Verdict.problem(location, problem)));
      verdicts.add(Verdict.ofClass(result.sites(), result.droppedFields(), result.splitMethods()));
      return Verdict.sum(verdicts);
    } catch (MalformedClassException e) {
      return Verdict.problem(location, "the JVM would refuse it: " + e.getMessage());
    } catch (Holders.BadFileException e) {
      return Verdict.problem(location, String.valueOf(e.getMessage()));
    }
  }

  /**
   * A class from an earlier rewrite, or from the javac plugin, is the same only if its holders are.
   */
  private Verdict checkUnchanged(Entry entry, byte[] bytes) {
    if (!new String(bytes, ISO_8859_1).contains(GeneratedNames.CLASS_PREFIX)) {
      return Verdict.IDENTICAL;
    }
    ParsedClass parsed;
    try {
      parsed = ParsedClass.of(bytes);
    } catch (MalformedClassException e) {
      parsed = null;
    }
    Place place = Place.of(entry.name());
    if (parsed == null || !place.className().equals(parsed.name())) {
      unreadUsers.add(entry);
      return Verdict.IDENTICAL;
    }
    Evaluator evaluator = side(parsed, place, newHolders).evaluator();
    for (DeclaredMember method : parsed.methods()) {
      if (method.code() != null) {
        evaluator.evaluate(method.code(), method.code().maxLocals());
      }
    }
    return evaluator.loads() == 0 ? Verdict.IDENTICAL : Verdict.ofClass(evaluator.loads(), 0, 0);
  }

  private Side side(ParsedClass parsed, Place place, Holders holders) {
    return new Side(parsed, new Evaluator(parsed.version(), holders.seenFrom(place), formats));
  }

  /** Returns nothing if one of the classes is malformed, as for one that the archive lacks. */
  private List<ClassSummary> outlines(String root, String name) {
    if (outlines.size() > MAX_OUTLINES) {
      outlines.clear();
    }
    try {
      return classPath.find(new Place(root, 0, ""), name + ".class").entries().stream()
          .map(this::outline)
          .toList();
    } catch (MalformedClassException e) {
      return List.of();
    }
  }

  private ClassSummary outline(Entry entry) {
    return outlines.computeIfAbsent(
        entry.index(), index -> ClassSummary.of(ParsedClass.of(original.read(entry))));
  }
}
