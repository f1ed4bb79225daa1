package io.github.rodata.measure;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.rodata.emitter.Glob;
import io.github.rodata.emitter.Library;
import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.RodataException;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/**
 * A jar, a class folder or a folder of jars to measure.
 *
 * @param classPath the path itself, or the jars in it by name
 * @param size in bytes: a jar and its libraries, or the files of a folder
 * @param classes binary names, sorted, without the classes that rodata generated
 * @param libraries what a jar's {@code Class-Path} leads to, whether it exists or not
 */
public record Subject(
    Path path,
    List<Path> classPath,
    long size,
    List<String> classes,
    Optional<Manifest> manifest,
    List<Path> libraries) {
  /** What the name of each class that rodata generates has in it. */
  static final String GENERATED = "$Rodata$";

  /** Not the resource fork that macOS keeps beside a jar. */
  private static final String JAR = "(?is)(.*/)?(?!\\._)[^/]*\\.jar";

  private static final String PACKED =
      "java cannot run it; unpack both sides, and give the folders";

  public static Subject read(Path path) {
    if (!Files.exists(path)) {
      throw refusal(path, "no such file or folder");
    }
    try {
      if (Files.isDirectory(path)) {
        return readFolder(path);
      }
      if (path.toString().matches("(?is).*\\.(tar|gz|tgz|ear|aar)")) {
        throw refusal(path, PACKED);
      }
      return readJar(path);
    } catch (IOException e) {
      throw refusal(path, "cannot be read as a jar or a class folder: " + e.getMessage());
    }
  }

  private static Subject readJar(Path path) throws IOException {
    try (JarFile jar = new JarFile(path.toFile(), false)) {
      List<String> classes = classNames(jar.stream().map(ZipEntry::getName));
      if (classes.isEmpty()
          && !path.toString().matches(JAR)
          && jar.stream().anyMatch(entry -> entry.getName().matches(JAR))) {
        throw refusal(path, PACKED);
      }
      List<Path> libraries = librariesOf(path);
      long size = Files.size(path) + sizeOf(libraries);
      return new Subject(
          path, List.of(path), size, classes, Optional.ofNullable(jar.getManifest()), libraries);
    }
  }

  /** Follows the jar's {@code Class-Path}, and those of the jars that it names. */
  private static List<Path> librariesOf(Path jar) throws IOException {
    Set<Path> found = new LinkedHashSet<>();
    follow(jar.toRealPath(), found);
    return found.stream().skip(1).toList();
  }

  private static void follow(Path jar, Set<Path> found) {
    if (found.add(jar)) {
      Library.read(jar).neighbours().forEach(library -> follow(library, found));
    }
  }

  private static Subject readFolder(Path path) throws IOException {
    Path root = path.toRealPath();
    List<Path> files;
    try (Stream<Path> walk = Files.walk(root)) {
      files = walk.filter(Files::isRegularFile).toList();
    }
    long size = files.stream().mapToLong(file -> file.toFile().length()).sum();
    List<String> names =
        files.stream()
            .map(file -> root.relativize(file).toString().replace('\\', '/'))
            .sorted()
            .toList();
    List<String> jars = names.stream().filter(name -> name.matches(JAR)).toList();
    if (!jars.isEmpty() && !hasOwnClass(root, names)) {
      return readJars(path, jars, size);
    }
    Manifest manifest = null;
    if (Files.exists(root.resolve(JarFile.MANIFEST_NAME))) {
      try (InputStream in = Files.newInputStream(root.resolve(JarFile.MANIFEST_NAME))) {
        manifest = new Manifest(in);
      }
    }
    return new Subject(
        path,
        List.of(path),
        size,
        classNames(names.stream()),
        Optional.ofNullable(manifest),
        List.of());
  }

  /** A class that lies at its name has that name in its pool, after its length. */
  private static boolean hasOwnClass(Path root, List<String> files) throws IOException {
    for (String name : classNames(files.stream())) {
      String internal = name.replace('.', '/');
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      new DataOutputStream(text).writeUTF(internal);
      if (Files.readString(root.resolve(internal + ".class"), ISO_8859_1)
          .contains(text.toString(ISO_8859_1))) {
        return true;
      }
    }
    return false;
  }

  /** Any library may have a Main-Class, so none is taken for the program's. */
  private static Subject readJars(Path folder, List<String> names, long size) {
    List<Path> jars = names.stream().map(folder::resolve).toList();
    List<String> classes =
        jars.stream().flatMap(jar -> read(jar).classes().stream()).distinct().sorted().toList();
    return new Subject(folder, jars, size, classes, Optional.empty(), List.of());
  }

  private static List<String> classNames(Stream<String> entries) {
    // No Java name has a hyphen: this drops module-info, META-INF and BOOT-INF.
    return entries
        .filter(entry -> entry.matches("[^-.]+\\.class") && !entry.contains(GENERATED))
        .map(entry -> entry.substring(0, entry.lastIndexOf('.')).replace('/', '.'))
        .distinct()
        .sorted()
        .toList();
  }

  private static long sizeOf(List<Path> libraries) {
    return libraries.stream()
        .filter(Files::isRegularFile)
        .mapToLong(jar -> jar.toFile().length())
        .sum();
  }

  /** Returns this with the libraries of the original, if some were left behind there. */
  public Subject borrowingFrom(Subject original) {
    Set<Path> present =
        libraries.stream().filter(Files::exists).map(Path::getFileName).collect(Collectors.toSet());
    List<Path> borrowed =
        original.libraries.stream()
            .filter(library -> Files.exists(library) && !present.contains(library.getFileName()))
            .toList();
    if (borrowed.isEmpty() || libraries.stream().allMatch(Files::exists)) {
      return this;
    }
    List<Path> all = Stream.concat(classPath.stream(), borrowed.stream()).toList();
    return new Subject(path, all, size + sizeOf(borrowed), classes, manifest, libraries);
  }

  public Optional<String> mainClass() {
    return manifest
        .map(present -> present.getMainAttributes().getValue(Attributes.Name.MAIN_CLASS))
        .map(name -> name.strip().replace('/', '.'));
  }

  /**
   * Returns the classes that {@code globs} name, in the order of the globs. A plain name is taken
   * as it is, since it may be a library's.
   */
  public List<String> select(List<String> globs) {
    return globs.stream().flatMap(glob -> select(glob).stream()).distinct().toList();
  }

  private List<String> select(String glob) {
    if (!glob.contains("*") && !glob.contains("?")) {
      return List.of(glob.replace('/', '.'));
    }
    Glob pattern = Glob.of(glob);
    List<String> matches =
        classes.stream().filter(name -> pattern.matches(name.replace('.', '/'))).toList();
    if (matches.isEmpty()) {
      throw refusal(path, "no class matches '" + glob + "'; * stays in a package, ** crosses them");
    }
    return matches;
  }

  private static RodataException refusal(Path path, String cause) {
    return new RodataException(Printable.escape(path + ": " + cause));
  }
}
