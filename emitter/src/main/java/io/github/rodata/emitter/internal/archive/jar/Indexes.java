package io.github.rodata.emitter.internal.archive.jar;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Ruling;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.commons.ModuleHashesAttribute;
import org.objectweb.asm.tree.ClassNode;

/** Reads what class loaders know of other jars: module hashes, and lists of entries or folders. */
public final class Indexes {
  /** Where a Quarkus application has its index, from the folder that the index's paths start at. */
  public static final String QUARKUS = "quarkus/quarkus-application.dat";

  /** Quarkus lists every entry of these two, and only the folders of the others. */
  private static final Set<String> QUARKUS_BYTECODE =
      Set.of("generated-bytecode.jar", "transformed-bytecode.jar");

  private static final String JAR_INDEX = "META-INF/INDEX.LIST";
  private static final String MODULE_INFO = "module-info.class";

  private final Container container;
  private final Map<Entry, String> modules = new LinkedHashMap<>();

  /** The file that has the hash of each module. */
  private final Map<String, String> hashed = new HashMap<>();

  Indexes(Container container) {
    this.container = container;
  }

  /**
   * Returns whether a jar has the offsets of its own entries, as those of IntelliJ's platform do.
   */
  public static boolean indexesItself(Container container) {
    return container.isZip()
        && container.entries().stream().anyMatch(entry -> entry.name().equals("__index__"));
  }

  /**
   * Gives a ruling for each archive that is recorded, as an entry or by a name that leads to it.
   */
  void find(
      List<Entry> archives, BiConsumer<Entry, Ruling> entries, BiConsumer<String, Ruling> names) {
    Set<Entry> candidates = new HashSet<>(archives);
    for (Entry entry : container.entries()) {
      if (("/" + entry.name()).endsWith("/" + QUARKUS)) {
        readQuarkus(entry, archives, entries);
      } else if (entry.fileName().equals(MODULE_INFO)) {
        readModule(container.read(entry), entry);
      } else if (candidates.contains(entry) || Libraries.isNamed(entry, List.of(".jmod"))) {
        readArchive(entry, names);
      }
    }
    modules.forEach(
        (archive, module) -> {
          if (hashed.containsKey(module) && candidates.contains(archive)) {
            entries.accept(archive, new Ruling(Treatment.CHECKSUMMED, hashed.get(module)));
          }
        });
  }

  /** The layout differs between versions, but each spells a jar's path as {@code writeUTF} does. */
  private void readQuarkus(Entry index, List<Entry> archives, BiConsumer<Entry, Ruling> entries) {
    String home = index.name().substring(0, index.name().length() - QUARKUS.length());
    String content = new String(container.read(index), UTF_8);
    for (Entry archive : archives) {
      if (archive.name().startsWith(home)
          && content.contains(archive.name().substring(home.length()))) {
        boolean whole = QUARKUS_BYTECODE.contains(archive.fileName());
        entries.accept(
            archive,
            new Ruling(whole ? Treatment.INDEXED : Treatment.FOLDERS_INDEXED, index.name()));
      }
    }
  }

  private void readArchive(Entry entry, BiConsumer<String, Ruling> names) {
    try (Container archive = container.openLibrary(entry)) {
      for (Entry inner : archive.entries()) {
        if (inner.fileName().equals(MODULE_INFO)) {
          readModule(archive.read(inner), entry);
        } else if (inner.name().equals(JAR_INDEX)) {
          readJarIndex(new String(archive.read(inner), UTF_8), entry, names);
        }
      }
    } catch (RodataException damaged) {
      // Its own turn reports that, if it is to be read.
    }
  }

  private void readModule(byte[] descriptor, Entry holder) {
    ClassNode node = new ClassNode();
    try {
      new ClassReader(descriptor).accept(node, new Attribute[] {new ModuleHashesAttribute()}, 0);
    } catch (RuntimeException noDescriptor) {
      return;
    }
    if (node.module != null) {
      modules.put(holder, node.module.name);
    }
    for (Attribute attribute : node.attrs == null ? List.<Attribute>of() : node.attrs) {
      if (attribute instanceof ModuleHashesAttribute hashes) {
        hashes.modules.forEach(module -> hashed.putIfAbsent(module, holder.name()));
      }
    }
  }

  /** Up to Java 17, a jar that another's index lists is searched only for the folders listed. */
  private static void readJarIndex(String index, Entry owner, BiConsumer<String, Ruling> names) {
    String jar = "";
    for (String line : index.lines().toList()) {
      jar = line.endsWith(".jar") ? line : jar;
      if (!jar.isEmpty() && !jar.equals(owner.fileName())) {
        // The classes of the unnamed package are listed one by one.
        Treatment treatment =
            Place.isClassName(line) ? Treatment.INDEXED : Treatment.FOLDERS_INDEXED;
        names.accept(owner.folder() + jar, new Ruling(treatment, owner.name() + "!" + JAR_INDEX));
      }
    }
  }
}
