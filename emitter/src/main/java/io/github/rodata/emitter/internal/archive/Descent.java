package io.github.rodata.emitter.internal.archive;

import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Payload;
import io.github.rodata.emitter.internal.archive.entry.Ruling;
import io.github.rodata.emitter.internal.archive.entry.Spool;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.entry.Visit;
import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.archive.jar.Inventory;
import io.github.rodata.emitter.internal.archive.jar.LayersIndex;
import io.github.rodata.emitter.internal.archive.jar.Libraries;
import io.github.rodata.emitter.internal.archive.jar.Signatures;
import io.github.rodata.emitter.internal.archive.zip.ZipContainer;
import io.github.rodata.emitter.internal.archive.zip.ZipWriter;
import java.io.OutputStream;

/** Takes an editor through an input and each archive in it that may change, one at a time. */
record Descent(Editor editor) {

  Changes edit(Container input, Ruling ruling, Spool spool) {
    if (ruling.treatment().isRead()) {
      return edit(input, new Inventory(input), "", ruling.treatment(), spool);
    }
    editor.visited(Visit.unchanged(input.location(), input.location(), ruling, input.size()));
    return new Changes(input, spool);
  }

  private Changes edit(
      Container container, Inventory inventory, String path, Treatment treatment, Spool spool) {
    Changes changes = new Changes(container, spool);
    if (!inventory.isCollection()) {
      editor.edit(container, changes, treatment);
    }
    for (Entry entry : container.entries()) {
      Ruling ruling = inventory.ruling(entry);
      String name = path + entry.name();
      if (ruling.treatment().mayChange()) {
        Treatment inner = treatment == Treatment.OPENED ? ruling.treatment() : treatment;
        editArchive(container, entry, name, inner, inventory.isCollection(), changes);
        continue;
      }
      if (container.isZip() && (inventory.isCollection() || Libraries.isLibrary(entry))) {
        container.copy(entry, OutputStream.nullOutputStream());
      }
      if (ruling.treatment() != Treatment.COPIED) {
        editor.visited(Visit.unchanged(name, container.location(entry), ruling, entry.size()));
      }
    }
    if (!changes.isEmpty()) {
      if (!treatment.mayChange()) {
        throw new IllegalStateException("edited a signed library: " + container.location());
      }
      LayersIndex.update(container, changes);
      for (Entry file : inventory.outdatedBy(archive -> changes.replacement(archive) != null)) {
        editor.visited(
            Visit.unchanged(
                path + file.name(),
                container.location(file),
                Ruling.of(Treatment.OUTDATED),
                file.size()));
      }
    }
    return changes;
  }

  /**
   * Takes whether the archive has a row in reports. A library counts toward the jar that it is in.
   */
  private void editArchive(
      Container outer, Entry entry, String name, Treatment given, boolean hasRow, Changes changes) {
    // Opening an archive that is deflated checks its CRC.
    if (outer.isZip() && !outer.isDeflated(entry)) {
      outer.copy(entry, OutputStream.nullOutputStream());
    }
    try (Container archive = outer.openLibrary(entry);
        Spool spool = new Spool()) {
      Treatment treatment = Signatures.isSigned(archive.entries()) ? Treatment.SIGNED : given;
      Inventory inventory = new Inventory(archive);
      Changes inner = edit(archive, inventory, name + "!", treatment, spool);
      if (!inner.isEmpty()) {
        changes.replace(entry, ZipWriter.edited((ZipContainer) archive, inner));
      }
      if (!inventory.isCollection()) {
        Payload payload = changes.replacement(entry);
        long size = payload == null ? entry.size() : payload.size();
        Written written = new Written(entry.size(), size, payload != null, false);
        Visit visit = new Visit(name, outer.location(entry), Ruling.of(treatment), written);
        if (hasRow) {
          editor.visited(visit);
        } else {
          editor.visitedLibrary(visit);
        }
      }
    }
  }
}
