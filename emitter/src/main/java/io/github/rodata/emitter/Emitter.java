package io.github.rodata.emitter;

import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.internal.format.Blobs;
import io.github.rodata.emitter.internal.format.DataSection;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.format.Holder;
import io.github.rodata.emitter.internal.format.Load;
import io.github.rodata.emitter.internal.format.LoadWriter;
import io.github.rodata.emitter.internal.format.Shape;
import io.github.rodata.emitter.internal.model.Constant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Emits constants of any size, for code that is written with ASM.
 *
 * <pre>{@code
 * Emitter emitter = new Emitter(Options.defaults());
 * ClassLiterals literals = emitter.forClass("com/acme/Schema", Opcodes.V17);
 * literals.load(method, text); // in place of method.visitLdcInsn(text)
 * emitter.files().forEach((path, content) -> write(path, content));
 * }</pre>
 *
 * <p>The generated classes are named after the class that uses them, so emitters that serve
 * different classes never give the same class. {@link #Emitter(Options, String)} lets classes share
 * them.
 *
 * <p>It is thread-safe, and what it emits does not depend on the order of the calls. It keeps every
 * value until it is itself dropped.
 */
public final class Emitter {
  /** So many names take half of a constant pool. */
  private static final int MAX_NAMES = 16_384;

  private record Use(DataSection section, Holder holder) {}

  private final Options options;
  private final Blobs blobs = new Blobs();
  private final @Nullable String scope;
  private final Map<String, DataSection> sections = new ConcurrentHashMap<>();
  private final Set<Use> uses = ConcurrentHashMap.newKeySet();
  private final List<Use> newUses = new ArrayList<>();
  private final Set<String> handedOut = new HashSet<>();

  /**
   * Creates an emitter that gives each class holders and a decoder of its own. Of the options, only
   * the strategy and the storage matter.
   */
  public Emitter(Options options) {
    this.options = options;
    this.scope = null;
  }

  /**
   * Creates an emitter whose classes share holders and a decoder within each package.
   *
   * @param scope a name that no other emitter for the same package has, such as that of the jar
   */
  public Emitter(Options options, String scope) {
    this.options = options;
    this.scope = requireNonNull(scope);
  }

  /**
   * Returns the loads for one class. Each string gets a holder of its own.
   *
   * @param internalName the class's name with slashes, such as {@code com/acme/Schema}
   * @param version its class-file version, such as {@code Opcodes.V17}
   * @throws IllegalArgumentException if the name is not an internal name
   */
  public ClassLiterals forClass(String internalName, int version) {
    return forClass(internalName, version, List.of());
  }

  /**
   * As {@link #forClass(String, int)}, with the class's strings known, so that they can share
   * holders under every strategy but {@link Strategy#HOLDER}. Under {@link Strategy#AUTO} they are
   * grouped.
   */
  public ClassLiterals forClass(String internalName, int version, Collection<String> strings) {
    if (internalName.isEmpty() || internalName.contains(".") || internalName.contains(";")) {
      throw new IllegalArgumentException(
          "'" + internalName + "' is not an internal name: write it like com/acme/Schema");
    }
    Set<String> held = new TreeSet<>(strings);
    List<String> names = held.stream().filter(RelocatableNames::couldBeName).toList();
    boolean keepsNames = options.strategy() == Strategy.AUTO && names.size() <= MAX_NAMES;
    if (keepsNames) {
      names.forEach(held::remove);
    }
    List<Constant.Text> sorted = held.stream().map(Constant.Text::new).toList();
    Shape shape = Shape.of(options.strategy(), version);
    String owner = scope == null ? internalName : scope;
    DataSection section =
        sections.computeIfAbsent(
            GeneratedNames.stem(GeneratedNames.packageOf(internalName), List.of(owner)),
            stem -> new DataSection(stem, true, options.storage(), blobs, GeneratedNames::xxh128));
    LoadWriter writer = new LoadWriter(holder -> use(new Use(section, holder)));
    Map<Constant, Load> loads = Load.ofSlots(Holder.pack(shape, sorted));
    return new ClassLiterals(writer, shape, loads, keepsNames);
  }

  private synchronized String use(Use use) {
    String name = use.section.name(use.holder);
    if (uses.add(use)) {
      newUses.add(use);
    }
    return name;
  }

  /**
   * Returns the classes and resources that the loads so far need, by their paths from the root of
   * the class path. The map and its arrays are the caller's.
   */
  public SortedMap<String, byte[]> files() {
    return files(List.copyOf(uses));
  }

  /**
   * As {@link #files}, without those that this method has returned before. A generator that writes
   * or defines each class when it is done thus gets each file once.
   */
  public synchronized SortedMap<String, byte[]> newFiles() {
    SortedMap<String, byte[]> files = files(newUses);
    newUses.clear();
    files.keySet().removeIf(path -> !handedOut.add(path));
    return files;
  }

  private static SortedMap<String, byte[]> files(List<Use> uses) {
    SortedMap<String, byte[]> files = new TreeMap<>();
    Map<DataSection, List<Holder>> used = new HashMap<>();
    for (Use use : uses) {
      DataSection.merge(use.section.files(use.holder), files);
      used.computeIfAbsent(use.section, section -> new ArrayList<>()).add(use.holder);
    }
    used.forEach((section, holders) -> files.putAll(section.runtimeFiles(holders)));
    files.replaceAll((path, content) -> GeneratedNames.isBlob(path) ? content.clone() : content);
    return files;
  }
}
