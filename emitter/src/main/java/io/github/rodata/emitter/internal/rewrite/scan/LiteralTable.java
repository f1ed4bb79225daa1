package io.github.rodata.emitter.internal.rewrite.scan;

import io.github.rodata.emitter.internal.format.GeneratedNames;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Texts;
import io.github.rodata.emitter.internal.rewrite.literal.Home;
import io.github.rodata.emitter.internal.rewrite.literal.Literal;
import io.github.rodata.emitter.internal.rewrite.literal.Mark;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.literal.Site;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gathers the uses of each text of a class. */
final class LiteralTable {
  private static final class Row {
    final List<Supplier<Site>> sites = new ArrayList<>(1);
    final Set<Home> homes = EnumSet.noneOf(Home.class);
    Mark mark = Mark.NONE;
    boolean folded;
    @Nullable Reason pin;
  }

  private final Map<String, Row> rows = new LinkedHashMap<>();

  private Row row(String text) {
    return rows.computeIfAbsent(text, key -> new Row());
  }

  /** Adds a site, which is worked out only if the text turns out to matter. */
  void add(String text, Home home, Mark mark, Supplier<Site> site) {
    Row row = row(text);
    row.sites.add(site);
    row.homes.add(home);
    row.mark = row.mark.strongest(mark);
  }

  /** Adds a site of a fold, which matters at any length. */
  void addFolded(String text, Mark mark, Site site) {
    add(text, Home.LDC, mark, () -> site);
    row(text).folded = true;
  }

  /** Adds a use that no rewrite can change. */
  void pin(String text, Home home, Reason reason) {
    row(text).homes.add(home);
    pinIfPresent(text, reason);
  }

  void pinIfPresent(String text, Reason reason) {
    Row row = rows.get(text);
    if (row != null && row.pin == null) {
      row.pin = reason;
    }
  }

  Mark markOf(String text) {
    Row row = rows.get(text);
    return row == null ? Mark.NONE : row.mark;
  }

  boolean has(String text) {
    return rows.containsKey(text);
  }

  boolean isInCode(String text) {
    Row row = rows.get(text);
    return row != null && row.homes.contains(Home.LDC);
  }

  /** Returns the texts that are longer than {@code floor}, folded, or marked to move. */
  List<Literal> literals(int floor, Mark classMark, IntPredicate isCrowded) {
    List<Literal> literals = new ArrayList<>();
    rows.forEach(
        (text, row) -> {
          Mark mark = row.mark.or(classMark);
          boolean matters =
              text.length() > (mark == Mark.MOVE && !row.sites.isEmpty() ? 0 : floor)
                  // Left in an obfuscated holder, this string is what keeps its blob from going.
                  && !GeneratedNames.isBlobResource(text);
          if (matters || row.folded) {
            int poolBytes = (int) Math.min(Integer.MAX_VALUE, Texts.poolBytes(text));
            List<Site> sites = row.sites.stream().map(Supplier::get).toList();
            boolean crowded =
                sites.stream()
                    .anyMatch(s -> s instanceof Site.InCode c && isCrowded.test(c.at().method()));
            literals.add(
                new Literal(
                    new Constant.Text(text), poolBytes, sites, row.homes, mark, row.pin, crowded));
          }
        });
    return literals;
  }
}
