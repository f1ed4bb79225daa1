package io.github.rodata.emitter.internal.rewrite.survey;

import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.internal.archive.entry.Written;
import io.github.rodata.emitter.internal.model.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The run over one jar, directory, class file or collection.
 *
 * @param output where it was written, or null in an analysis
 * @param amount its literals
 * @param chosen the user's options
 * @param shares the archives that were read, if it is a collection
 * @param libraries the jars that were read in a jar or war
 */
public record Input(
    Path path,
    @Nullable Path output,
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

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Setting glob : totals.surprises().idleGlobs()) {
      warnings.add(
          "Warning: no class matches "
              + glob.spell(syntax())
              + ". Write a package as com.acme.**, and a nested class as Outer$Inner.");
    }
    totals.surprises().warnings().forEach(warning -> warnings.add("Warning: " + warning));
    warnings.addAll(totals.malformedClassWarnings());
    Use use = totals.use();
    if (use != null) {
      warnings.addAll(use.warnings());
    }
    Map<String, List<String>> kept = new TreeMap<>();
    totals
        .surprises()
        .attributes()
        .forEach(
            (location, names) ->
                kept.computeIfAbsent(String.join(" or ", names), key -> new ArrayList<>())
                    .add(location));
    kept.forEach(
        (names, classes) ->
            warnings.add(
                ("Note: the attribute " + names + " keeps literals in " + classes.get(0))
                    + (classes.size() > 1 ? " and " + (classes.size() - 1) + " more." : ".")));
    return warnings;
  }

  /** Returns itself as one archive, or its archives under its own path. */
  List<Share> sharesAmongOthers() {
    if (shares.isEmpty()) {
      Written written =
          new Written(
              totals.sizeBefore(),
              totals.sizeAfter(),
              totals.changed(),
              totals.signaturesStripped());
      boolean stays = output != null && totals.signed() && !totals.changed();
      return List.of(new Share(path.toString(), written, stays, amount, chosen.estimate()));
    }
    return shares.stream()
        .map(
            s ->
                new Share(path + "!" + s.name(), s.written(), s.signed(), s.amount(), s.estimate()))
        .toList();
  }
}
