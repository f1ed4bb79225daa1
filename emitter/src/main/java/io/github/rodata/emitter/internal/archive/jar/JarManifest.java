package io.github.rodata.emitter.internal.archive.jar;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the manifest of a container says about how its classes are loaded. */
public final class JarManifest {
  private static final List<String> AGENT_ATTRIBUTES =
      List.of("Premain-Class", "Agent-Class", "Launcher-Agent-Class");

  private final Manifest manifest;
  private final boolean isJar;

  public JarManifest(Container container) {
    this.manifest = read(container);
    this.isJar = container.isZip();
  }

  private static Manifest read(Container container) {
    Entry last = null;
    for (Entry entry : container.entries()) {
      last = Signatures.isManifest(entry) ? entry : last;
    }
    try {
      return last == null
          ? new Manifest()
          : new Manifest(new ByteArrayInputStream(container.read(last)));
    } catch (IOException | IllegalArgumentException malformed) {
      // The JDK takes nothing from it either.
      return new Manifest();
    }
  }

  public boolean isAgent() {
    return AGENT_ATTRIBUTES.stream().anyMatch(name -> main(name) != null);
  }

  /** A directory gets its manifest when it is packed, so it may always be multi-release. */
  public boolean mayBeMultiRelease() {
    return !isJar || Boolean.parseBoolean(main("Multi-Release"));
  }

  /** Returns the files that {@code Class-Path} names, as seen from where the jar lies. */
  public List<Path> neighboursOf(Path jar) {
    return Stream.ofNullable(main("Class-Path"))
        .flatMap(value -> Stream.of(value.split("\\s+")))
        .filter(entry -> !entry.isEmpty())
        .flatMap(entry -> resolve(jar, entry))
        .toList();
  }

  /** The JVM, too, passes over an entry that is no file. */
  private static Stream<Path> resolve(Path jar, String entry) {
    try {
      URI uri = jar.toUri().resolve(entry);
      return "file".equals(uri.getScheme()) ? Stream.of(Path.of(uri).normalize()) : Stream.empty();
    } catch (IllegalArgumentException e) {
      return Stream.empty();
    }
  }

  private @Nullable String main(String name) {
    return manifest.getMainAttributes().getValue(name);
  }
}
