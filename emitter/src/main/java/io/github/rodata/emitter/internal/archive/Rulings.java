package io.github.rodata.emitter.internal.archive;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Ruling;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.files.Staging;
import io.github.rodata.emitter.internal.archive.jar.ContentRecords;
import io.github.rodata.emitter.internal.archive.jar.Indexes;
import io.github.rodata.emitter.internal.archive.jar.Inventory;
import io.github.rodata.emitter.internal.archive.jar.Libraries;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives jars that are named as inputs the treatment that they would get in their folder. */
public final class Rulings {
  /** A jar of a Quarkus application lies at most this deep in it. */
  private static final int QUARKUS_DEPTH = 3;

  private Rulings() {}

  /**
   * Checksums beside an input stay true unless it is replaced, and one input alone is meant to
   * change.
   */
  public static Map<Path, Ruling> ofRewrite(Map<Path, Path> outputs) {
    List<Path> replaced =
        outputs.keySet().stream().filter(in -> in.equals(outputs.get(in))).toList();
    return of(outputs.keySet(), outputs.size() > 1 ? replaced : List.of());
  }

  public static Map<Path, Ruling> ofAnalysis(List<Path> inputs) {
    return of(inputs, List.of());
  }

  private static Map<Path, Ruling> of(Collection<Path> inputs, List<Path> replaced) {
    Map<Path, Ruling> rulings = new HashMap<>();
    Map<Path, Path> named = new HashMap<>();
    for (Path input : inputs) {
      rulings.put(
          input,
          Ruling.of(
              replaced.contains(input) && isInRuntime(input)
                  ? Treatment.RUNTIME
                  : Treatment.OPENED));
      if (Files.isRegularFile(input)) {
        named.put(input.toAbsolutePath().normalize(), input);
      }
    }
    try {
      Set<Path> files = new HashSet<>(named.keySet());
      folders(named.keySet()).forEach(folder -> addQuarkusIndex(folder, files));
      for (Path folder : folders(replaced)) {
        try (Stream<Path> siblings = Files.list(folder)) {
          siblings
              .filter(file -> Files.isRegularFile(file) && Files.isReadable(file))
              .forEach(files::add);
        }
      }
      for (List<Path> some :
          files.stream().collect(Collectors.groupingBy(Path::getRoot)).values()) {
        if (some.size() > 1) {
          addRulings(
              new DirectoryContainer(requireNonNull(some.get(0).getRoot()), some), named, rulings);
        }
      }
      return rulings;
    } catch (IOException e) {
      throw Refusals.cannotRead(
          e instanceof FileSystemException failed ? failed.getFile() : inputs, e);
    }
  }

  private static boolean isInRuntime(Path jar) {
    return Stream.iterate(jar.toAbsolutePath().normalize(), Objects::nonNull, Path::getParent)
        .anyMatch(
            lib ->
                lib.endsWith("lib")
                    && Inventory.isRuntime(file -> Files.exists(lib.resolveSibling(file))));
  }

  private static List<Path> folders(Collection<Path> files) {
    return files.stream()
        .filter(Files::isRegularFile)
        .map(file -> Staging.folderOf(file.toAbsolutePath().normalize()))
        .distinct()
        .toList();
  }

  private static void addQuarkusIndex(Path start, Set<Path> files) {
    Stream.iterate(start, Staging::folderOf)
        .limit(QUARKUS_DEPTH)
        .map(home -> home.resolve(Indexes.QUARKUS))
        .filter(Files::isRegularFile)
        .forEach(files::add);
  }

  private static void addRulings(
      DirectoryContainer files, Map<Path, Path> named, Map<Path, Ruling> rulings) {
    List<Entry> archives = files.entries().stream().filter(Libraries::isJavaArchive).toList();
    ContentRecords recorders = new ContentRecords(files, archives, true);
    for (Entry archive : archives) {
      Ruling ruling = recorders.ruling(archive);
      Path input = named.get(files.path(archive));
      if (ruling != null && input != null) {
        rulings.put(input, new Ruling(ruling.treatment(), files.root() + ruling.cause()));
      }
    }
  }
}
