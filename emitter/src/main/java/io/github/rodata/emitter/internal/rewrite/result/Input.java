package io.github.rodata.emitter.internal.rewrite.result;

import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.internal.archive.entry.Written;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The run over one jar, directory, class file or collection.
 *
 * @param output where it was written, or null in an analysis
 * @param signed whether it carries a signature itself
 * @param amount its literals
 * @param chosen the user's options
 * @param shares the archives that were read, if it is a collection
 * @param libraries the jars that were read in a jar or war
 */
public record Input(
    Path path,
    @Nullable Path output,
    Written written,
    boolean signed,
    Totals totals,
    Amount amount,
    Scenario chosen,
    List<Scenario> alternatives,
    List<Share> shares,
    List<Share> libraries) {

  /** Returns the archives of a collection, or else the libraries of a jar or war. */
  public List<Share> archives() {
    return shares.isEmpty() ? libraries : shares;
  }

  /** Returns how its reader writes a setting. */
  public SettingSyntax syntax() {
    return chosen.options().settingSyntax();
  }

  /** Returns itself as one archive, or its archives under its own path. */
  List<Share> sharesAmongOthers() {
    if (shares.isEmpty()) {

      boolean stays = output != null && signed && !written.changed();
      return List.of(new Share(path.toString(), written, stays, amount, chosen.estimate()));
    }
    return shares.stream()
        .map(
            s ->
                new Share(path + "!" + s.name(), s.written(), s.signed(), s.amount(), s.estimate()))
        .toList();
  }
}
