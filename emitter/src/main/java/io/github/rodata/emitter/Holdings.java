package io.github.rodata.emitter;

import io.github.rodata.emitter.internal.inspect.show.Catalog;
import java.nio.file.Path;

/** What the holders of an input have, and which methods use it. */
public final class Holdings {
  private final Catalog catalog;

  Holdings(Catalog catalog) {
    this.catalog = catalog;
  }

  /**
   * Lists each value with its id and its users, as lines for a terminal.
   *
   * @param classes a glob as for {@link Options#include}, or a simple name, for the classes whose
   *     values to list; {@code **} lists all
   * @param inFull whether to give the whole of each value, on one line, and not only its start
   * @throws RodataException if no class matches
   */
  public String list(String classes, boolean inFull) {
    return catalog.list(classes, inFull);
  }

  /**
   * Returns a value in full, as lines for a terminal.
   *
   * @throws RodataException unless exactly one value has this id
   */
  public String value(String id) {
    return catalog.value(id);
  }

  /** Writes a value to a file: a text in UTF-8, bytes as they are, and an array as Java source. */
  public void write(String id, Path file) {
    catalog.write(id, file);
  }
}
