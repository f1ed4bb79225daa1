package io.github.rodata.measure;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Puts the {@link Probe} in front of a program. It is in a jar, because class-data sharing takes no
 * folder on the class path, and the jar is written once, because an archive records its time.
 */
final class ProbeJar {
  /** The entries that act only in the manifest of the jar after {@code -jar}. */
  private static final List<String> FOR_THE_LAUNCHER =
      List.of("Add-Opens", "Add-Exports", "Enable-Native-Access", "Launcher-Agent-Class");

  private final Path folder;
  private final Map<Optional<Manifest>, Path> written = new HashMap<>();

  ProbeJar(Path folder) {
    this.folder = folder;
  }

  /** Returns the arguments of {@code java} that start the probe, with the program in reach. */
  List<String> launch(Program program) throws IOException {
    return needsManifest(program)
        ? List.of("-jar", classPath(program))
        : List.of("-cp", classPath(program), Probe.class.getName());
  }

  /** Returns the class path as the JVM sees it. */
  String classPath(Program program) throws IOException {
    if (!needsManifest(program)) {
      return jar(Optional.empty()) + File.pathSeparator + program.classPath();
    }
    Manifest manifest = new Manifest(program.manifest().orElseThrow());
    Attributes main = manifest.getMainAttributes();
    main.putIfAbsent(Attributes.Name.MANIFEST_VERSION, "1.0");
    main.put(Attributes.Name.MAIN_CLASS, Probe.class.getName());
    main.put(
        Attributes.Name.CLASS_PATH,
        entries(program).stream()
            .map(entry -> Path.of(entry).toUri().getRawPath())
            .collect(Collectors.joining(" ")));
    return jar(Optional.of(manifest)).toString();
  }

  /** Returns the program's own class path, with wildcards expanded as the launcher does. */
  static List<String> entries(Program program) {
    List<String> entries = new ArrayList<>();
    for (String entry : program.classPath().split(File.pathSeparator, -1)) {
      if (new File(entry).getName().equals("*")) {
        String parent = entry.substring(0, entry.length() - 1);
        String[] names = new File(parent + ".").list();
        Stream.of(names == null ? new String[0] : names)
            .filter(name -> name.endsWith(".jar") || name.endsWith(".JAR"))
            .forEach(name -> entries.add(parent + name));
      } else {
        entries.add(entry);
      }
    }
    return entries;
  }

  private static boolean needsManifest(Program program) {
    return program.manifest().stream()
        .map(Manifest::getMainAttributes)
        .anyMatch(main -> FOR_THE_LAUNCHER.stream().anyMatch(name -> main.getValue(name) != null));
  }

  private synchronized Path jar(Optional<Manifest> manifest) throws IOException {
    Path path = written.get(manifest);
    if (path != null) {
      return path;
    }
    path = folder.resolve("probe" + written.size() + ".jar");
    String entry = Probe.class.getName().replace('.', '/') + ".class";
    try (InputStream probe = requireNonNull(Probe.class.getResourceAsStream("/" + entry));
        ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(path))) {
      if (manifest.isPresent()) {
        jar.putNextEntry(new ZipEntry(JarFile.MANIFEST_NAME));
        manifest.get().write(jar);
      }
      jar.putNextEntry(new ZipEntry(entry));
      probe.transferTo(jar);
    }
    written.put(manifest, path);
    return path;
  }
}
