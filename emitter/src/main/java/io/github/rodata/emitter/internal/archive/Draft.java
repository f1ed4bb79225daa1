package io.github.rodata.emitter.internal.archive;

import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Content;
import io.github.rodata.emitter.internal.archive.entry.Ruling;
import io.github.rodata.emitter.internal.archive.entry.Spool;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.entry.Visit;
import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.archive.files.AtomicFile;
import io.github.rodata.emitter.internal.archive.jar.Signatures;
import io.github.rodata.emitter.internal.archive.tar.TarContainer;
import io.github.rodata.emitter.internal.archive.tar.TarWriter;
import io.github.rodata.emitter.internal.archive.zip.ZipContainer;
import io.github.rodata.emitter.internal.archive.zip.ZipWriter;
import io.github.rodata.emitter.internal.model.Refusals;
import io.github.rodata.emitter.internal.model.Setting.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * The rewrite of one input, which is first worked out and then written. A run with several inputs
 * edits them all before it writes any, so that a bad one changes nothing.
 */
public final class Draft implements AutoCloseable {
  private final Path input;
  private final Path output;
  private final Spool spool;
  private final SettingSyntax syntax;
  private final List<Object> stamp;
  private Container container;
  private boolean released;
  private Changes changes;
  private boolean stripped;

  /** Opens the input. The output may be the input, and the edits wait in the spool. */
  public Draft(Path input, Path output, Spool spool, SettingSyntax syntax) {
    this.input = input;
    this.output = output;
    this.spool = spool;
    this.syntax = syntax;
    this.container = Archives.open(input);
    this.stamp = stamp();
    this.changes = new Changes(container, spool);
  }

  public boolean isSigned() {
    return Signatures.isSigned(container.entries());
  }

  /**
   * Gives the editor one container at a time: the input first, then each archive in it in order.
   *
   * @param ruling what may be done with the input
   */
  public void edit(Editor editor, Ruling ruling) {
    changes = new Descent(editor).edit(container, ruling, spool);
    checkOutput();
    if (container instanceof DirectoryContainer directory && !input.equals(output)) {
      for (Path file : directory.specials()) {
        editor.visited(Visit.unchanged("", file.toString(), Ruling.of(Treatment.LEFT_OUT), 0));
      }
    }
  }

  /**
   * Closes a file until it is written, since a run may have more inputs than a process has
   * descriptors.
   */
  public void release() {
    released = !(container instanceof DirectoryContainer);
    container.close();
  }

  private List<Object> stamp() {
    try {
      return List.of(Files.size(input), Files.getLastModifiedTime(input));
    } catch (IOException e) {
      throw Refusals.cannotRead(input, e);
    }
  }

  /** Drops a signature that the edits would void, or refuses the input. */
  public void settleSignature(boolean mayStrip) {
    stripped = !changes.isEmpty() && isSigned();
    if (stripped && !mayStrip) {
      throw Refusals.refused(
          container.location(Signatures.signatureFile(container.entries())),
          "the input is signed, and rewriting would void the signature."
              + " Rewrite before signing, or use "
              + Option.STRIP_SIGNATURES.to(true).spell(syntax)
              + " and sign again.");
    }
    if (stripped) {
      Signatures.strip(container, changes);
    }
  }

  private void checkOutput() {
    try {
      if (container instanceof DirectoryContainer) {
        DirectoryWriter.check(input, output);
      } else if (!writesNothing()) {
        AtomicFile.check(output);
      }
    } catch (IOException e) {
      throw Refusals.cannotWrite(output, e);
    }
    String promised = formatNamed(output);
    if (!promised.isEmpty() && !promised.equals(format()) && !promised.equals(formatNamed(input))) {
      throw Refusals.refused(
          output,
          "the input is not a "
              + promised
              + ", and rodata does not pack one. Choose another name.");
    }
  }

  private String format() {
    if (container instanceof TarContainer tar) {
      return tar.isCompressed() ? "tar.gz" : "tar";
    }
    return container.isZip() ? "jar" : "";
  }

  private String formatNamed(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".tar.gz") || name.endsWith(".tgz")) {
      return "tar.gz";
    }
    if (name.endsWith(".zip")) {
      return container.isZip() ? "jar" : "zip";
    }
    return name.endsWith(".tar") ? "tar" : name.endsWith(".jar") ? "jar" : "";
  }

  /** Writes the output, whole or not at all. */
  public Written write() {
    if (released) {
      if (!stamp().equals(stamp)) {
        throw Refusals.refused(input, "it changed during the run. Run rodata again.");
      }
      container = Archives.open(input);
    }
    try {
      return new Written(container.size(), writeOutput(), !changes.isEmpty(), stripped);
    } catch (IOException e) {
      throw Refusals.cannotWrite(output, e);
    } finally {
      container.close();
    }
  }

  private long writeOutput() throws IOException {
    if (container instanceof DirectoryContainer directory) {
      return DirectoryWriter.write(directory, changes, output);
    }
    if (container instanceof ZipContainer zip) {
      return writeFile(ZipWriter.edited(zip, changes));
    }
    if (container instanceof TarContainer tar) {
      return writeFile(TarWriter.edited(tar, changes));
    }
    return ClassFileWriter.write(container, changes, input, output, syntax);
  }

  private boolean writesNothing() throws IOException {
    return changes.isEmpty()
        && Files.isRegularFile(output)
        && output.toRealPath().equals(input.toRealPath());
  }

  private long writeFile(Content content) throws IOException {
    return writesNothing()
        ? container.size()
        : AtomicFile.write(output, content, input, container::close);
  }

  @Override
  public void close() {
    container.close();
  }
}
