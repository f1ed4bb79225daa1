package io.github.rodata.emitter.internal.archive;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.InputLimits;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.model.Refusals;
import io.github.rodata.emitter.internal.model.classfile.ClassFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One class file, as an entry that is named after the class. */
public final class ClassFileContainer implements Container {

  private final Path path;
  private final byte[] content;
  private final Entry only;

  /** Takes a class file that has been read. */
  public ClassFileContainer(Path path, byte[] content) {
    this.path = path;
    this.content = content;
    only = new Entry(0, className() + ".class", content.length, content.length);
  }

  static ClassFileContainer open(Path path) throws IOException {
    InputLimits.checkClassSize(path.toString(), Files.size(path));
    return new ClassFileContainer(path, Files.readAllBytes(path));
  }

  static boolean isClassFile(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] start = in.readNBytes(4);
      return start.length == 4 && ClassFile.isClass(start);
    }
  }

  private String className() {
    try {
      // Whether a version is too new is the editor's decision, so ASM gets one that it knows.
      byte[] known = content.clone();
      known[6] = 0;
      known[7] = 52;
      return Objects.requireNonNull(new ClassFile(known).reader().getClassName());
    } catch (RuntimeException e) {
      throw Refusals.corrupt(location(), "the class file is truncated or damaged");
    }
  }

  @Override
  public String location() {
    return path.toString();
  }

  @Override
  public String location(Entry entry) {
    return location();
  }

  @Override
  public long size() {
    return content.length;
  }

  @Override
  public List<Entry> entries() {
    return List.of(only);
  }

  @Override
  public InputStream stream(Entry entry) {
    return new ByteArrayInputStream(content);
  }

  @Override
  public byte @Nullable [] readBeside(String name) {
    boolean isBlob = GeneratedNames.isBlob(name);
    if (!Place.isGenerated(name)
        || !(isBlob || GeneratedNames.packageOf(name).equals(only.folder()))) {
      return null;
    }
    String up = "../".repeat(only.folder().split("/", -1).length - 1);
    Path file = path.resolveSibling(isBlob ? up + name : name.substring(only.folder().length()));
    try {
      return Files.isRegularFile(file) ? Files.readAllBytes(file) : null;
    } catch (IOException e) {
      throw Refusals.cannotRead(file, e);
    }
  }

  @Override
  public Container openLibrary(Entry entry) {
    throw new IllegalArgumentException("not a library: " + entry.name());
  }

  @Override
  public void close() {}
}
