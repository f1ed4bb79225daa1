package io.github.rodata.emitter.internal.archive.jar;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Ruling;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the files of a container that record the content of its archives (rule C3). */
public final class ContentRecords {
  private static final List<String> SIDECARS =
      List.of("asc", "sig", "md5", "sha1", "sha256", "sha512");
  private static final Pattern BILL_OF_MATERIALS =
      Pattern.compile("(?i)(\\bs?bom\\b|\\.cdx\\b|spdx|cyclonedx).*(json|xml)$|\\.spdx$");
  private static final int MAX_LINKS = 40;

  /** How HotSpot's static and dynamic archives start, on a little-endian machine. */
  private static final Set<String> CLASS_DATA = Set.of("a2ab0bf0", "a8ab0bf0");

  private final Container container;
  private final Map<String, Entry> archives = new HashMap<>();
  private final Map<String, String> links = new HashMap<>();
  private final Map<Object, Ruling> rulings = new HashMap<>();

  /** The files that nothing enforces, each with the archives that it describes. */
  private final Map<Entry, List<Entry>> descriptions = new LinkedHashMap<>();

  /** Takes the archives that could change, and whether a module path may have them. */
  public ContentRecords(Container container, List<Entry> candidates, boolean mayBeModules) {
    this.container = container;
    if (candidates.isEmpty()) {
      return;
    }
    container.links().forEach((name, target) -> links.put(resolve(name, Map.of()), target));
    candidates.forEach(archive -> archives.put(resolve(archive.name(), Map.of()), archive));
    Stream.concat(container.entries().stream().map(Entry::name), links.keySet().stream().sorted())
        .forEach(this::readName);
    Checksums checksums = new Checksums(container, candidates);
    for (Entry entry : container.entries()) {
      if (entry.kind() == Entry.Kind.CONTENT
          && !Place.isClassName(entry.name())
          && !Libraries.isJavaArchive(entry)) {
        readFile(entry, candidates, checksums);
      }
    }
    if (mayBeModules) {
      new Indexes(container).find(candidates, this::rule, (name, ruling) -> rule(at(name), ruling));
    }
  }

  /** Returns what another file means for an archive, or null if none records it. */
  public @Nullable Ruling ruling(Entry entry) {
    return rulings.isEmpty() || !archives.containsKey(resolve(entry.name(), Map.of()))
        ? null
        : rulings.get(container.identity(entry));
  }

  List<Entry> outdatedBy(Predicate<Entry> changed) {
    return descriptions.entrySet().stream()
        .filter(file -> file.getValue().stream().anyMatch(changed))
        .map(Map.Entry::getKey)
        .toList();
  }

  private void readName(String name) {
    int dot = name.lastIndexOf('.');
    if (dot > 0 && SIDECARS.contains(name.substring(dot + 1))) {
      rule(at(name.substring(0, dot)), new Ruling(Treatment.CHECKSUMMED, name));
    }
  }

  private void readFile(Entry file, List<Entry> candidates, Checksums checksums) {
    // The container's own signature has rules of its own.
    if (Signatures.isManifest(file) || Signatures.isPartOfSignature(file)) {
      return;
    }
    byte[] start = container.start(file, Checksums.SAMPLE_BYTES);
    if (CLASS_DATA.contains(HexFormat.of().formatHex(start, 0, Math.min(4, start.length)))) {
      // A runtime's own archives hold only its own classes.
      if (!file.name().matches("(?s).*(server|client)/classes\\w*\\.jsa")) {
        descriptions.put(file, candidates);
      }
    } else if (BILL_OF_MATERIALS.matcher(file.fileName()).find()) {
      descriptions.put(file, checksums.in(file, start));
    } else {
      checksums
          .in(file, start)
          .forEach(archive -> rule(archive, new Ruling(Treatment.CHECKSUMMED, file.name())));
    }
  }

  private void rule(@Nullable Entry archive, Ruling ruling) {
    if (archive != null) {
      rulings.merge(
          container.identity(archive),
          ruling,
          (first, next) -> first.treatment().mayChange() ? next : first);
    }
  }

  private @Nullable Entry at(String name) {
    return archives.get(resolve(name, links));
  }

  /** Returns a name without dots and links. */
  private static String resolve(String name, Map<String, String> links) {
    Deque<String> rest = new ArrayDeque<>(List.of(name.split("/", -1)));
    Deque<String> done = new ArrayDeque<>();
    for (int followed = 0; !rest.isEmpty() && followed < MAX_LINKS; ) {
      String part = rest.pop();
      if (part.equals("..")) {
        done.pollLast();
      } else if (!part.isEmpty() && !part.equals(".")) {
        done.add(part);
        String target = links.isEmpty() ? null : links.get(String.join("/", done));
        if (target != null) {
          followed++;
          done.removeLast();
          if (target.startsWith("/")) {
            done.clear();
          }
          new ArrayDeque<>(List.of(target.split("/", -1)))
              .descendingIterator()
              .forEachRemaining(rest::push);
        }
      }
    }
    return String.join("/", done);
  }
}
