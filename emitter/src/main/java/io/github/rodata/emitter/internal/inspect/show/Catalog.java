package io.github.rodata.emitter.internal.inspect.show;

import static io.github.rodata.emitter.internal.model.Units.count;

import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.internal.archive.Archives;
import io.github.rodata.emitter.internal.archive.Editor;
import io.github.rodata.emitter.internal.archive.entry.Changes;
import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.entry.Ruling;
import io.github.rodata.emitter.internal.archive.entry.Treatment;
import io.github.rodata.emitter.internal.archive.entry.Visit;
import io.github.rodata.emitter.internal.archive.files.AtomicFile;
import io.github.rodata.emitter.internal.archive.jar.ClassFilter;
import io.github.rodata.emitter.internal.archive.jar.Libraries;
import io.github.rodata.emitter.internal.archive.jar.Place;
import io.github.rodata.emitter.internal.model.Constant;
import io.github.rodata.emitter.internal.model.Preview;
import io.github.rodata.emitter.internal.model.Refusals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** All the holders of an input. */
public final class Catalog implements Editor {
  private static final int PREVIEW_WIDTH = 56;
  private static final int USERS_SHOWN = 3;

  /** The start of a tag and hash, perhaps after the rest of the holder's name, and an index. */
  private static final Pattern ID =
      Pattern.compile("(?:.*\\$)?([A-Za-z]\\p{XDigit}{4,32})(?::(\\d{1,9}))?");

  private final Path input;
  private final List<Listed> holders = new ArrayList<>();
  private final List<String> classes = new ArrayList<>();
  private int unread;

  private Catalog(Path input) {
    this.input = input;
  }

  public static Catalog read(Path input) {
    Catalog catalog = new Catalog(input);
    try (Container container = Archives.open(input)) {
      Archives.read(container, Ruling.of(Treatment.OPENED), catalog);
    }
    return catalog;
  }

  @Override
  public void edit(Container container, Changes unused, Treatment treatment) {
    holders.addAll(HolderFinder.find(container));
    for (Entry entry : container.entries()) {
      if (Place.isClassName(entry.name())) {
        classes.add(Place.of(entry.name()).className());
      }
      unread += Libraries.isJavaArchive(entry) && !Libraries.isLibrary(entry) ? 1 : 0;
    }
  }

  @Override
  public void visited(Visit visit) {
    unread += visit.treatment().isRead() ? 0 : 1;
  }

  /** Lists the holders that match a glob, and the constants whose users do. */
  public String list(String glob, boolean inFull) {
    // A simple name is looked for in every package.
    List<String> globs = glob.matches("[^./*]+") ? List.of("**/" + glob) : List.of(glob);
    ClassFilter filter = new ClassFilter(Options.builder().include(globs).build());
    if (!classes.isEmpty() && classes.stream().noneMatch(filter::accepts)) {
      throw Refusals.refused(
          input, "no class matches '" + glob + "'. Write com.acme.Lexer, Lexer or com.acme.**.");
    }
    StringBuilder text = new StringBuilder();
    String archive = input.toString();
    int shownHolders = 0;
    int shownValues = 0;
    for (Listed holder : holders) {
      List<Integer> indexes = selected(holder, filter);
      if (!indexes.isEmpty()) {
        if (!holder.archive().equals(archive)) {
          archive = holder.archive();
          text.append("In ").append(Printable.escape(archive)).append(":\n");
        }
        describe(holder, indexes, inFull, text);
        shownHolders++;
        shownValues += holder.fault() == null ? indexes.size() : 0;
      }
    }
    text.append(
        shownHolders == 0
            ? "No holder is used by the classes that were read.\n"
            : count(shownValues, "value") + " in " + count(shownHolders, "holder") + ".\n");
    return text + (unread == 0 ? "" : "Not read: " + count(unread, "file") + " with classes.\n");
  }

  private static List<Integer> selected(Listed holder, ClassFilter filter) {
    Set<Integer> indexes = new TreeSet<>();
    if (filter.accepts(holder.name())) {
      IntStream.range(0, Math.max(1, holder.constants().size())).forEach(indexes::add);
    }
    holder
        .users()
        .forEach(
            (index, users) -> {
              if (users.stream().map(Listed.User::className).anyMatch(filter::accepts)) {
                indexes.add(index);
              }
            });
    return List.copyOf(indexes);
  }

  private static void describe(
      Listed holder, List<Integer> indexes, boolean inFull, StringBuilder text) {
    text.append(Printable.escape(holder.name().replace('/', '.'))).append('\n');
    for (int index : indexes) {
      text.append("  ").append(holder.id(index)).append("  ");
      if (index >= 0 && index < holder.constants().size()) {
        Constant value = holder.constants().get(index);
        text.append(Spelling.kind(value)).append("  ");
        text.append(inFull ? Spelling.line(value) : Preview.of(value).quoted(PREVIEW_WIDTH));
      } else {
        String fault = Objects.requireNonNullElse(holder.fault(), "the holder has no such value");
        text.append("cannot be read: ").append(Printable.escape(fault));
      }
      text.append("\n    used by ").append(users(holder.usersOf(index), inFull)).append('\n');
    }
  }

  private static String users(SortedSet<Listed.User> users, boolean inFull) {
    List<String> names =
        users.stream().limit(inFull ? users.size() : USERS_SHOWN).map(Object::toString).toList();
    int more = users.size() - names.size();
    return names.isEmpty()
        ? "no class here"
        : Printable.escape(String.join(", ", names)) + (more > 0 ? " and " + more + " more" : "");
  }

  public String value(String id) {
    return Spelling.lines(constant(id));
  }

  public void write(String id, Path file) {
    AtomicFile.writeReport(file, Spelling.exactly(constant(id)), List.of(input));
  }

  private Constant constant(String id) {
    Matcher parts = ID.matcher(id);
    Set<Constant> found = new HashSet<>();
    for (Listed holder : parts.matches() ? holders : List.<Listed>of()) {
      if (holder.hash().regionMatches(true, 0, parts.group(1), 0, parts.group(1).length())) {
        if (holder.fault() != null) {
          throw Refusals.refused(holder.archive(), holder.fault() + ". Build it again.");
        }
        found.addAll(
            parts.group(2) == null
                ? holder.constants()
                : holder.constants().stream()
                    .skip(Long.parseLong(parts.group(2)))
                    .limit(1)
                    .toList());
      }
    }
    if (found.size() == 1) {
      return found.iterator().next();
    }
    throw Refusals.refused(
        input,
        found.isEmpty()
            ? "no value has the id '" + id + "'. The list of its holders gives each id."
            : "'"
                + id
                + "' fits "
                + found.size()
                + " values. Give more of the hash, and the index.");
  }
}
