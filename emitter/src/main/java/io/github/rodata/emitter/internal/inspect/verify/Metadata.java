package io.github.rodata.emitter.internal.inspect.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rodata.emitter.Storage;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.archive.jar.Signatures;
import io.github.rodata.emitter.internal.format.Blobs;
import io.github.rodata.emitter.internal.format.DataSection;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.format.Holder;
import io.github.rodata.emitter.internal.model.Constant;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** Judges the changes that a rewrite makes to files that describe an archive. */
record Metadata(Container original, Container rewritten) {
  private static final String LAYER_ITEM = "  - \"";

  boolean strippedSignatures() {
    return Signatures.isSigned(original.entries()) && !Signatures.isSigned(rewritten.entries());
  }

  boolean explainsRemoval(Entry entry) {
    String name = entry.name().toUpperCase(Locale.ROOT);
    return strippedSignatures() && name.matches("META-INF/(SIG-[^/]*|[^/]*\\.(SF|RSA|DSA|EC))");
  }

  boolean explainsChange(Entry before, Entry after) {
    if (before.name().equalsIgnoreCase(JarFile.MANIFEST_NAME)) {
      return strippedSignatures() && lostOnlyDigests(original.read(before), rewritten.read(after));
    }
    if (!isLayersIndex(before)) {
      return false;
    }
    Set<String> generated = new HashSet<>();
    for (Entry entry : rewritten.entries()) {
      if (Place.isGenerated(entry.name())) {
        generated.add(item(entry.name()));
      }
    }
    List<String> expected = lines(original, before);
    List<String> found = lines(rewritten, after);
    generated.removeAll(new HashSet<>(expected));
    // Spring Boot refuses an item that comes before any layer.
    boolean startsAlike = !expected.isEmpty() && found.indexOf(expected.get(0)) == 0;
    return startsAlike
        && expected.equals(found.stream().filter(l -> !generated.contains(l)).toList());
  }

  /** Spring Boot refuses to extract a file that no layer lists, by its name or by a folder. */
  List<Entry> inNoLayer() {
    List<Entry> unlisted = new ArrayList<>();
    for (Entry index : original.entries().stream().filter(Metadata::isLayersIndex).toList()) {
      if (unlisted(original, index).isEmpty()) {
        rewritten.entries().stream()
            .filter(entry -> entry.name().equals(index.name()))
            .forEach(entry -> unlisted.addAll(unlisted(rewritten, entry)));
      }
    }
    return unlisted;
  }

  /** Returns whether an entry is a file for GraalVM, as resource storage writes it. */
  boolean isNativeImageFile(Entry entry) {
    DataSection section =
        new DataSection(
            GeneratedNames.stem("", List.of()),
            true,
            Storage.RESOURCE,
            new Blobs(),
            GeneratedNames::xxh128);
    for (Map.Entry<String, byte[]> file :
        section.files(Holder.of(new Constant.Bytes(new byte[1]))).entrySet()) {
      if (describesBlobs(entry) && entry.name().endsWith(file.getKey())) {
        return Arrays.equals(file.getValue(), rewritten.read(entry));
      }
    }
    return false;
  }

  /** Returns whether a generated entry is neither a class nor a blob. */
  static boolean describesBlobs(Entry generated) {
    return !Place.isClassName(generated.name())
        && !generated.name().contains(GeneratedNames.BLOB_FOLDER);
  }

  private static boolean lostOnlyDigests(byte[] before, byte[] after) {
    try {
      Manifest expected = new Manifest(new ByteArrayInputStream(before));
      expected
          .getEntries()
          .values()
          .forEach(section -> section.keySet().removeIf(key -> isDigest(key.toString())));
      expected.getEntries().values().removeIf(Map::isEmpty);
      return expected.equals(new Manifest(new ByteArrayInputStream(after)));
    } catch (IOException | IllegalArgumentException e) {
      return false;
    }
  }

  private static boolean isDigest(String key) {
    return key.toUpperCase(Locale.ROOT).endsWith("-DIGEST")
        || key.equalsIgnoreCase("Digest-Algorithms");
  }

  private static boolean isLayersIndex(Entry entry) {
    return entry.name().equals("BOOT-INF/layers.idx") || entry.name().equals("WEB-INF/layers.idx");
  }

  private static List<Entry> unlisted(Container container, Entry index) {
    Set<String> lines = new HashSet<>(lines(container, index));
    return container.entries().stream().filter(entry -> !isListed(entry.name(), lines)).toList();
  }

  private static boolean isListed(String name, Set<String> lines) {
    for (int at = name.indexOf('/'); at >= 0; at = name.indexOf('/', at + 1)) {
      if (lines.contains(item(name.substring(0, at + 1)))) {
        return true;
      }
    }
    return lines.contains(item(name));
  }

  private static String item(String path) {
    return LAYER_ITEM + path + "\"";
  }

  private static List<String> lines(Container container, Entry entry) {
    return new String(container.read(entry), UTF_8).lines().toList();
  }
}
