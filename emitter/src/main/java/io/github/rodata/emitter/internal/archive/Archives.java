package io.github.rodata.emitter.internal.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Applies an {@link Editor} to an input and its nested libraries, and writes the result. */
public final class Archives {
  /** The sizes in bytes of an input and its output, and whether they differ in content. */
  public record Written(
      long sizeBefore, long sizeAfter, boolean changed, boolean signaturesStripped) {}

  private Archives() {}

  /**
   * Writes the edited input to {@code output}, which may be the input, whole or not at all. The
   * editor gets one container at a time: the input first, then each library in order.
   */
  public static Written rewrite(Path input, Path output, boolean stripSignatures, Editor editor) {
    try (Container container = Container.open(input);
        Spool spool = new Spool()) {
      if (container instanceof DirectoryContainer) {
        DirectoryWriter.check(input, output);
      } else {
        AtomicFile.check(output);
      }
      if (!(container instanceof ZipContainer) && isJarName(output) && !isJarName(input)) {
        throw Failures.refused(
            output, "the input is not a jar, and rodata does not pack one. Choose another name.");
      }
      Changes changes = edit(container, editor, false, spool);
      boolean changed = !changes.isEmpty();
      boolean strip = changed && container.isSigned();
      if (strip && !stripSignatures) {
        throw Failures.refused(
            container.location(Signatures.signatureFile(container.entries())),
            "the input is signed, and rewriting would void the signature."
                + " Rewrite before signing, or pass --strip-signatures and sign again.");
      }
      if (strip) {
        Signatures.strip(container, changes);
      }
      return new Written(
          container.size(), write(container, changes, input, output), changed, strip);
    } catch (IOException e) {
      throw Failures.cannotWrite(output, e);
    }
  }

  private static boolean isJarName(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
  }

  private static Changes edit(Container container, Editor editor, boolean frozen, Spool spool) {
    Changes changes = new Changes(container, spool);
    editor.edit(container, changes, frozen);
    for (Entry entry : container.entries()) {
      if (container.isLibrary(entry)) {
        if (container instanceof ZipContainer zip) {
          zip.checkLibrary(entry);
        }
        try (Container library = container.openLibrary(entry);
            Spool librarySpool = new Spool()) {
          Changes inner = edit(library, editor, frozen || library.isSigned(), librarySpool);
          if (!inner.isEmpty()) {
            changes.replace(entry, ZipWriter.edited((ZipContainer) library, inner));
          }
        }
      }
    }
    if (!changes.isEmpty()) {
      if (frozen) {
        throw new IllegalStateException("edited a signed library: " + container.location());
      }
      LayersIndex.update(container, changes);
    }
    return changes;
  }

  private static long write(Container container, Changes changes, Path input, Path output)
      throws IOException {
    if (container instanceof DirectoryContainer directory) {
      return DirectoryWriter.write(directory, changes, output);
    }
    if (!(container instanceof ZipContainer zip)) {
      return ClassFileWriter.write(container, changes, input, output);
    }
    if (changes.isEmpty()
        && Files.isRegularFile(output)
        && output.toRealPath().equals(input.toRealPath())) {
      return zip.size();
    }
    return AtomicFile.write(output, ZipWriter.edited(zip, changes), input, zip::close);
  }
}
