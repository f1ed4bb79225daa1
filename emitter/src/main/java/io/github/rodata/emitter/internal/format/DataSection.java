package io.github.rodata.emitter.internal.format;

import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.RodataException;
import io.github.rodata.emitter.Storage;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * The holders of one package. It names them, refuses to give one name to two contents, and writes
 * their files. Both the rewriter and the emitter API go through it. Thread-safe.
 */
public final class DataSection {
  private final String stem;
  private final boolean isPublic;
  private final Function<byte[], String> hash;
  private final Storage storage;
  private final Blobs blobs;
  private final Map<Holder, String> names = new ConcurrentHashMap<>();
  private final Map<String, Holder> holders = new ConcurrentHashMap<>();

  /**
   * Creates the section of a package.
   *
   * @param stem what the names of its classes start with
   * @param isPublic false in a versioned folder, where the {@code jar} tool forbids public classes
   * @param hash {@link GeneratedNames#xxh128}, except in tests of collisions
   */
  public DataSection(
      String stem, boolean isPublic, Storage storage, Blobs blobs, Function<byte[], String> hash) {
    this.stem = stem;
    this.isPublic = isPublic;
    this.hash = hash;
    this.storage = storage;
    this.blobs = blobs;
  }

  /** Returns the internal name of a holder's class. */
  public String name(Holder holder) {
    return names.computeIfAbsent(holder, this::claimName);
  }

  private String claimName(Holder holder) {
    String id = hash.apply(holder.identity());
    String name = stem + holder.shape().tag + id;
    if (holders.putIfAbsent(name, holder) != null) {
      throw collision(name);
    }
    return name;
  }

  /** Returns the class of a holder and the files that hold its blobs, by path. */
  public Map<String, byte[]> files(Holder holder) {
    List<byte[]> encoded = holder.blobContents().stream().map(blobs::of).toList();
    return HolderWriter.write(
        name(holder), isPublic, FormatVersion.CURRENT, holder, encoded, store(holder));
  }

  /** Returns the classes that these holders call, by path. */
  public Map<String, byte[]> runtimeFiles(Collection<Holder> used) {
    Set<RuntimeClass.Role> roles = EnumSet.noneOf(RuntimeClass.Role.class);
    used.forEach(holder -> roles.addAll(store(holder).runtime()));
    Map<String, byte[]> files = new HashMap<>();
    for (RuntimeClass.Role role : roles) {
      RuntimeClass runtime = FormatVersion.CURRENT.runtime(role);
      files.put(runtime.name(stem) + ".class", runtime.bytes(stem, isPublic));
    }
    return files;
  }

  private BlobStore store(Holder holder) {
    return BlobStore.of(storage, holder.shape(), hash);
  }

  /** Adds files to others, among which one of the same path must have the same content. */
  public static void merge(Map<String, byte[]> files, Map<String, byte[]> into) {
    files.forEach(
        (path, content) -> {
          byte[] earlier = into.putIfAbsent(path, content);
          if (earlier != null && !Arrays.equals(earlier, content)) {
            throw collision(path);
          }
        });
  }

  public static RodataException collision(String name) {
    return new RodataException(
        "hash collision: two different literals would both be stored as "
            + Printable.escape(name)
            + "; change one of them, or exclude its class");
  }
}
