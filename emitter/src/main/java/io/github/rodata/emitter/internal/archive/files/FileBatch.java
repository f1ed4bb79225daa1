package io.github.rodata.emitter.internal.archive.files;

import io.github.rodata.emitter.internal.archive.entry.Payload;
import io.github.rodata.emitter.internal.model.Refusals;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes files into a folder that may be in use. All are made aside first, so a full disk changes
 * nothing. Then each is renamed into place, in the order given.
 */
public final class FileBatch implements AutoCloseable {
  private final Path root;
  private final Staging staging;
  private final Map<Path, Path> targets = new LinkedHashMap<>();

  /** Starts a batch under {@code root}, a path from {@link Staging#resolve}. */
  public FileBatch(Path root, Path stagingFolder) throws IOException {
    this.root = root;
    staging = new Staging(stagingFolder, stagingFolder);
    try {
      Files.createDirectory(staging.path());
    } catch (IOException e) {
      staging.close();
      throw e;
    }
  }

  /** Makes a folder, and refuses one that a link takes out of the root. */
  public void folder(Path folder) throws IOException {
    checkInside(root, folder);
    staging.makeFolders(folder);
  }

  public static void checkInside(Path root, Path folder) throws IOException {
    if (!Staging.resolve(folder).startsWith(root)) {
      throw Refusals.refused(
          folder, "a link leads out of " + root + ". Write to a new directory with -o.");
    }
  }

  /** Stages a file with the time and mode of {@code model}, and its content if none is given. */
  public void put(Path target, @Nullable Payload content, Path model) throws IOException {
    Path folder = Staging.folderOf(target);
    folder(folder);
    if (Files.isDirectory(target)) {
      throw Refusals.refused(target, "cannot write: a directory is in the way. Move it.");
    }
    if (!Files.isWritable(folder)) {
      throw Refusals.cannotWrite(target, new AccessDeniedException(folder.toString()));
    }
    if (isProtected(target, model)) {
      throw Refusals.cannotWrite(target, new AccessDeniedException(target.toString()));
    }
    Path staged = staging.path().resolve(Integer.toString(targets.size()));
    create(staged, content, model);
    if (Files.exists(target)) {
      Modes.copyOwner(target, staged);
      // A change of owner clears them.
      Modes.addSpecialBits(model, staged);
    }
    targets.put(staged, target);
  }

  /**
   * A rename would replace a read-only file all the same. That is right only for a link, and for
   * the copy that an earlier run made of a read-only input.
   */
  private static boolean isProtected(Path target, Path model) throws IOException {
    return Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS)
        && !Files.isWritable(target)
        && (Files.isWritable(model) || Files.isSameFile(target, model));
  }

  /** Makes a new file with the time and mode of {@code model}, and its content if none is given. */
  public static void create(Path file, @Nullable Payload content, Path model) throws IOException {
    if (content == null) {
      Files.copy(model, file, StandardCopyOption.COPY_ATTRIBUTES);
    } else {
      try (FileChannel out =
          FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        content.data().copyTo(out);
      }
    }
    // Clojure loads a class only if it is newer than its source.
    Files.setLastModifiedTime(file, Files.getLastModifiedTime(model));
    Modes.copy(model, file);
  }

  /** Resolves the name of a new entry, which must stay under {@code folder}. */
  public static Path child(Path folder, String name, String user) {
    try {
      Path path = folder.getFileSystem().getPath(name);
      if (path.getRoot() == null && path.normalize().equals(path) && !path.startsWith("..")) {
        return path;
      }
    } catch (InvalidPathException e) {
      String fix = "Use a UTF-8 locale, or rewrite a jar.";
      throw Refusals.refused(user, "this system cannot name the file " + name + ". " + fix, e);
    }
    throw Refusals.corrupt(user, "the name " + name + " leads out of the output");
  }

  public void commit() throws IOException {
    staging.publish(targets);
  }

  @Override
  public void close() {
    staging.close();
  }
}
