package io.github.rodata.emitter.internal.archive.jar;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Ruling;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.tar.TarContainer;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;

/**
 * Tells a collection from a jar or a class folder, and sorts the files of either (rules C1 to C3).
 */
public final class Inventory {
  private static final List<String> CLOSED = List.of(".zip", ".tar", ".tar.gz", ".tgz", ".rar");

  private static final List<String> RUNTIME_JARS = List.of("lib/rt.jar", "lib/jrt-fs.jar");

  private final Container container;
  private final boolean isCollection;
  private final ContentRecords recorders;

  /** The library folder of each Java runtime, which its own loaders read. */
  private final List<String> runtimes = new ArrayList<>();

  public Inventory(Container container) {
    this.container = container;
    this.isCollection = isCollection(container);
    if (isCollection) {
      findRuntimes();
    }
    List<Entry> archives = new ArrayList<>();
    for (Entry entry : container.entries()) {
      if (byName(entry) == Treatment.OPENED) {
        archives.add(entry);
      }
    }
    recorders = new ContentRecords(container, archives, isCollection);
  }

  private void findRuntimes() {
    Set<String> names = container.entries().stream().map(Entry::name).collect(Collectors.toSet());
    for (Entry entry : container.entries()) {
      if (RUNTIME_JARS.stream().anyMatch(jar -> ("/" + entry.name()).endsWith("/" + jar))) {
        String home = entry.folder().substring(0, entry.folder().length() - "lib/".length());
        if (isRuntime(file -> names.contains(home + file))) {
          runtimes.add(entry.folder());
        }
      }
    }
  }

  /** Returns whether a folder is the home of a Java runtime, given which files it has. */
  public static boolean isRuntime(Predicate<String> has) {
    return RUNTIME_JARS.stream().anyMatch(has)
        && Stream.of("release", "bin/java", "bin/java.exe").anyMatch(has);
  }

  public boolean isCollection() {
    return isCollection;
  }

  public static boolean isCollection(Container container) {
    if (container instanceof TarContainer) {
      return true;
    }
    // A program may read the bytes of any file in a jar, even in one that has only resources.
    if (Libraries.isJar(container)) {
      return false;
    }
    boolean hasArchive = false;
    for (Entry entry : container.entries()) {
      if (entry.name().startsWith("BOOT-INF/") || entry.name().startsWith("WEB-INF/")) {
        return false;
      }
      hasArchive |= Libraries.isJavaArchive(entry);
    }
    return hasArchive
        && container.entries().stream().noneMatch(entry -> isOwnClass(container, entry));
  }

  /** In doubt a class is the container's own, which leaves the jars beside it as they are. */
  private static boolean isOwnClass(Container container, Entry entry) {
    if (!Place.isClassName(entry.name()) || entry.kind() != Entry.Kind.CONTENT) {
      return false;
    }
    byte[] bytes = container.read(entry);
    try {
      return ClassFile.isClass(bytes)
          && new ClassReader(bytes).getClassName().equals(Place.of(entry.name()).className());
    } catch (RuntimeException tooNewOrDamaged) {
      return true;
    }
  }

  /** Whether an archive is {@link Treatment#SIGNED} shows only once it is opened. */
  public Ruling ruling(Entry entry) {
    Ruling recorded = recorders.ruling(entry);
    return recorded != null ? recorded : Ruling.of(byName(entry));
  }

  /** Returns the files that are out of date once some archives have changed. */
  public List<Entry> outdatedBy(Predicate<Entry> changed) {
    return recorders.outdatedBy(changed);
  }

  private Treatment byName(Entry entry) {
    if (!isCollection) {
      return Libraries.isLibrary(entry) ? Treatment.OPENED : Treatment.COPIED;
    }
    if (Place.isClassName(entry.name())) {
      return Treatment.LOOSE_CLASS;
    }
    if (!Libraries.isJavaArchive(entry) && !isResourceAdapter(entry)) {
      return Libraries.isNamed(entry, CLOSED) ? Treatment.DATA_ARCHIVE : Treatment.COPIED;
    }
    if (runtimes.stream().anyMatch(entry.name()::startsWith)) {
      return Treatment.RUNTIME;
    }
    return entry.kind() == Entry.Kind.PACKED ? Treatment.PACKED : Treatment.OPENED;
  }

  /** This module of an ear shares its extension with another format. */
  private boolean isResourceAdapter(Entry entry) {
    return Libraries.isNamed(entry, List.of(".rar"))
        && Arrays.equals(container.start(entry, 2), new byte[] {'P', 'K'});
  }
}
