package io.github.rodata.emitter.internal.inspect.verify;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Progress;
import io.github.rodata.emitter.internal.archive.Archives;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Ruling;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.files.Modes;
import io.github.rodata.emitter.internal.archive.jar.Indexes;
import io.github.rodata.emitter.internal.archive.jar.Inventory;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.archive.jar.Signatures;
import io.github.rodata.emitter.internal.archive.zip.Packaging;
import io.github.rodata.emitter.internal.inspect.verify.parse.MalformedClassException;
import io.github.rodata.emitter.internal.inspect.verify.parse.ParsedClass;
import io.github.rodata.emitter.internal.model.Parallel;
import io.github.rodata.emitter.internal.model.Refusals;
import io.github.rodata.emitter.internal.model.formats.LiteralFormats;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Pairs the entries of two containers, and compares each pair. */
public final class Verifier {
  private static final int BUFFER_SIZE = 16_384;

  private static final int FOLDER = 040000;
  private static final int EXECUTABLE = 0100;

  private record Pair(Entry before, Entry after) {}

  private final Container original;
  private final Container rewritten;
  private final LiteralFormats formats;
  private final Progress progress;
  private final ClassVerifier classes;
  private final Metadata metadata;
  private final Inventory inventory;

  private final List<Pair> usersFiles = new ArrayList<>();
  private final List<Pair> generatedFiles = new ArrayList<>();
  private final List<Entry> removed = new ArrayList<>();
  private final List<Entry> added = new ArrayList<>();
  private final List<Verdict> verdicts = new ArrayList<>();

  private Verifier(
      Container original, Container rewritten, LiteralFormats formats, Progress progress) {
    this.original = original;
    this.rewritten = rewritten;
    this.formats = formats;
    this.progress = progress;
    this.classes = new ClassVerifier(original, rewritten, formats);
    this.metadata = new Metadata(original, rewritten);
    this.inventory = new Inventory(original);
  }

  public static Verdict verify(Path original, Path rewritten, Options options) {
    try (LiteralFormats formats = LiteralFormats.load(options.formats());
        Container before = Archives.open(original);
        Container after = Archives.open(rewritten)) {
      Verdict verdict = new Verifier(before, after, formats, options.progress()).compareAll(false);
      String refusal = Packaging.of(after) == null ? null : jdkRefusal(rewritten);
      return refusal == null || (Packaging.of(before) != null && jdkRefusal(original) != null)
          ? verdict
          : Verdict.sum(List.of(Verdict.problem(after.location(), refusal), verdict));
    }
  }

  /** Returns whether two paths that could both be read lead to one file or folder. */
  public static boolean isSameFile(Path original, Path rewritten) {
    try {
      return Files.isSameFile(original, rewritten);
    } catch (IOException e) {
      throw Refusals.cannotRead(rewritten, e);
    }
  }

  /** Asks the JDK's reader too, since rodata's own also wrote the file. */
  private static @Nullable String jdkRefusal(Path zip) {
    try {
      if (zip.getFileSystem().equals(FileSystems.getDefault())) {
        try (ZipFile file = new ZipFile(zip.toFile())) {
          // Some releases decode a name or a comment only when its entry is asked for.
          file.entries().asIterator().forEachRemaining(entry -> {});
        }
      }
      return null;
    } catch (IOException | IllegalArgumentException e) {
      return "the JDK cannot open it: " + e.getMessage();
    }
  }

  private Verdict compareAll(boolean isLibrary) {
    pairEntries();
    for (Entry entry : removed) {
      if (!Place.isGenerated(entry.name()) && !metadata.explainsRemoval(entry)) {
        missing(entry, "");
      }
    }
    for (Entry entry : added) {
      if (!Place.isGenerated(entry.name())) {
        problem(entry, "not in the original");
      }
    }
    AtomicInteger done = new AtomicInteger();
    verdicts.addAll(
        Parallel.map(
            usersFiles,
            pair -> {
              Verdict verdict = compare(pair);
              progress.advanced(rewritten.location(), done.incrementAndGet(), usersFiles.size());
              return verdict;
            }));
    // A class with a problem may not have been read as far as its holders.
    if (verdicts.stream().allMatch(verdict -> verdict.problems().isEmpty())) {
      checkUnusedGeneratedFiles();
    }
    metadata.inNoLayer().forEach(entry -> problem(entry, "no layer of layers.idx lists it"));
    checkSignature(isLibrary);
    verdicts.add(ZipComparison.compare(original, rewritten));
    verdicts.add(TarComparison.compare(original, rewritten));
    compareLinksAndModes();
    return Verdict.sum(verdicts);
  }

  private void pairEntries() {
    Map<String, Deque<Entry>> unpaired = new LinkedHashMap<>();
    for (Entry entry : rewritten.entries()) {
      unpaired.computeIfAbsent(entry.name(), name -> new ArrayDeque<>(1)).add(entry);
    }
    for (Entry entry : original.entries()) {
      Deque<Entry> sameName = unpaired.get(entry.name());
      if (sameName == null || sameName.isEmpty()) {
        removed.add(entry);
      } else {
        Pair pair = new Pair(entry, sameName.remove());
        (Place.isGenerated(entry.name()) ? generatedFiles : usersFiles).add(pair);
      }
    }
    unpaired.values().forEach(added::addAll);
  }

  private Verdict compare(Pair pair) {

    if (Place.isClassName(pair.before.name())) {
      return classes.compare(pair.before, pair.after);
    }
    if (haveSameBytes(pair)) {
      return Verdict.IDENTICAL;
    }
    Ruling ruling = inventory.ruling(pair.before);
    if (ruling.treatment().mayChange() && pair.after.size() > 0) {
      try (Container before = original.openLibrary(pair.before);
          Container after = rewritten.openLibrary(pair.after)) {
        Verifier inner = new Verifier(before, after, formats, progress);
        Verdict verdict = inner.compareAll(true);
        if (ruling.treatment() == Treatment.FOLDERS_INDEXED
            && inner.added.stream().anyMatch(entry -> !Place.isClassName(entry.name()))) {
          return Verdict.problem(
              after.location(),
              "it has new resources, which " + ruling.cause() + " hides (rule C3)");
        }
        return inventory.isCollection() ? verdict.withRow(after.location()) : verdict;
      }
    }
    return metadata.explainsChange(pair.before, pair.after)
        ? Verdict.NOTHING
        : Verdict.problem(
            rewritten.location(pair.after),
            "its content has changed"
                + (ruling.cause().isEmpty()
                    ? ""
                    : ", though " + ruling.cause() + " records it (rule C3)"));
  }

  private void compareLinksAndModes() {
    Map<String, Integer> modes = rewritten.modes();
    original
        .modes()
        .forEach(
            (name, mode) -> {
              int now = modes.getOrDefault(name, mode);
              // A folder takes the setgid bit from the one that it is made in.
              int differs =
                  (mode & FOLDER) != 0
                      ? mode & ~now & Modes.SPECIAL
                      : (mode ^ now) & (Modes.SPECIAL | EXECUTABLE);
              if (differs != 0) {
                verdicts.add(
                    Verdict.problem(
                        rewritten.location() + "/" + name, "it differs in its mode (rule G5)"));
              }
            });
    Map<String, String> before = original.links();
    Map<String, String> after = rewritten.links();
    Set<String> links = new TreeSet<>(before.keySet());
    links.addAll(after.keySet());
    for (String link : inventory.isCollection() ? links : Set.<String>of()) {
      if (!Objects.equals(before.get(link), after.get(link))) {
        verdicts.add(
            Verdict.problem(rewritten.location(), "the link " + link + " differs (rule C5)"));
      }
    }
  }

  /** The others were checked through the classes that use them. These could shadow those. */
  private void checkUnusedGeneratedFiles() {
    List<Entry> written = new ArrayList<>(added);
    for (Pair pair : generatedFiles) {
      if (!classes.isInUse(pair.after) && !haveSameBytes(pair)) {
        written.add(pair.after);
      }
    }
    for (Entry entry : written) {
      if (Metadata.describesBlobs(entry)) {
        if (!metadata.isNativeImageFile(entry)) {
          problem(entry, "it is not what rodata generates (rule F7)");
        }
      } else if (!classes.isInUse(entry)) {
        problem(entry, "it is new or has changed, and no class uses it (rule R9)");
      }
    }
    boolean usesBlobs =
        rewritten.entries().stream()
            .anyMatch(e -> !Place.isClassName(e.name()) && classes.isInUse(e));
    List<Entry> gone = removed.stream().filter(entry -> Place.isGenerated(entry.name())).toList();
    for (Entry entry : gone) {
      if (usesBlobs && Metadata.describesBlobs(entry)) {
        missing(entry, ", and a native image needs it (rule F7)");
      }
    }
    for (Entry entry : classes.namedByUnreadClasses(gone)) {
      missing(entry, ", though a class names it (rule R9)");
    }
  }

  private void checkSignature(boolean isLibrary) {
    if (Indexes.indexesItself(original) && !added.isEmpty()) {
      verdicts.add(
          Verdict.problem(
              rewritten.location(),
              "it has changed, though it has an index of its entries (rule C3)"));
    }
    if (isLibrary && Signatures.isSigned(original.entries())) {
      verdicts.add(Verdict.problem(rewritten.location(), "a signed library has changed (rule R5)"));
    } else if (metadata.strippedSignatures()) {
      verdicts.add(Verdict.STRIPPED);
    } else if (Signatures.isSigned(rewritten.entries())
        && !(added.isEmpty()
            && Parallel.map(usersFiles, this::haveSameBytes).stream().allMatch(s -> s))) {
      verdicts.add(
          Verdict.problem(
              rewritten.location(), "it has changed, which voids the signature it has"));
    }
  }

  private void problem(Entry entry, String what) {
    verdicts.add(Verdict.problem(rewritten.location(entry), what));
  }

  private void missing(Entry entry, String rest) {
    verdicts.add(
        Verdict.problem(original.location(entry), "missing from " + rewritten.location() + rest));
  }

  private boolean haveSameBytes(Pair pair) {
    if (pair.before.size() != pair.after.size()) {
      return false;
    }
    try (InputStream before = original.stream(pair.before);
        InputStream after = rewritten.stream(pair.after)) {
      while (true) {
        byte[] expected = before.readNBytes(BUFFER_SIZE);
        if (!Arrays.equals(expected, after.readNBytes(BUFFER_SIZE))) {
          return false;
        }
        if (expected.length == 0) {
          return true;
        }
      }
    } catch (IOException e) {
      throw Refusals.cannotRead(rewritten.location(pair.after), e);
    }
  }

  /** Returns whether a class is sound enough for a change of it to be verified. */
  public static boolean isWellFormed(byte[] classFile) {
    try {
      ParsedClass.of(classFile);
      return true;
    } catch (MalformedClassException e) {
      return false;
    }
  }
}
