package io.github.rodata.emitter.internal.inspect.verify;

import io.github.rodata.emitter.internal.archive.entry.Container;
import io.github.rodata.emitter.internal.archive.entry.Entry;
import io.github.rodata.emitter.internal.archive.zip.Packaging;
import io.github.rodata.emitter.internal.archive.zip.Packaging.Header;
import io.github.rodata.emitter.internal.archive.zip.Packaging.Headers;
import io.github.rodata.emitter.internal.format.GeneratedNames;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.ZipEntry;

/** Rule G5: compares all that two zips hold besides the content of their files. */
final class ZipComparison {
  private record Aspect(String name, Function<Headers, Object> of) {}

  private static final List<Aspect> ASPECTS =
      List.of(
          new Aspect("compression method", item -> item.central().method()),
          inBothHeaders("time", Header::time),
          inBothHeaders("flags", Header::flags),
          inBothHeaders("extra fields", Header::extras),
          new Aspect("mode", Headers::mode),
          new Aspect("comment", Headers::comment));

  private static final int ENCRYPTED_FLAG = 1;

  private final Container rewritten;
  private final Packaging before;
  private final Packaging after;
  private final List<Entry> oldItems;
  private final List<Entry> newItems;
  private final List<Verdict> verdicts = new ArrayList<>();

  private ZipComparison(Container rewritten, Packaging before, Packaging after) {
    this.rewritten = rewritten;
    this.before = before;
    this.after = after;
    this.oldItems = before.items();
    this.newItems = after.items();
  }

  /** Finds nothing unless both are zips. Files that only one has are for the caller to judge. */
  static Verdict compare(Container original, Container rewritten) {
    Packaging before = Packaging.of(original);
    Packaging after = Packaging.of(rewritten);
    return before == null || after == null
        ? Verdict.NOTHING
        : new ZipComparison(rewritten, before, after).compare();
  }

  private static Aspect inBothHeaders(String name, Function<Header, Object> of) {
    return new Aspect(name, item -> List.of(of.apply(item.central()), of.apply(item.local())));
  }

  private Verdict compare() {
    if (!before.preamble().equals(after.preamble())) {
      problem(
          rewritten.location(), "the launch script, or what else precedes its entries, differs");
    }
    if (!before.trailer().equals(after.trailer())) {
      problem(rewritten.location(), "the archive's comment, or what follows it, differs");
    }
    Map<String, Deque<Integer>> unpaired = new HashMap<>();
    for (int i = 0; i < newItems.size(); i++) {
      unpaired.computeIfAbsent(newItems.get(i).name(), name -> new ArrayDeque<>(1)).add(i);
    }
    int lastOld = -1;
    int lastNew = -1;
    boolean inOrder = true;
    for (int old = 0; old < oldItems.size(); old++) {
      Entry item = oldItems.get(old);
      Deque<Integer> sameName = unpaired.get(item.name());
      Integer now = sameName == null ? null : sameName.poll();
      if (now != null) {
        if (inOrder && lastOld >= 0 && !keepsOrder(lastOld, old, lastNew, now)) {
          problem(rewritten.location(item), "its place among the entries has changed");
          inOrder = false;
        }
        compareItem(item, before.headers(old), after.headers(now));
        lastOld = old;
        lastNew = now;
      } else if (item.index() < 0) {
        problem(rewritten.location(item), "the folder's entry is missing");
      }
    }
    checkNewItems(
        unpaired.values().stream().flatMap(Deque::stream).sorted().toList(),
        inOrder ? lastNew : -1);
    return Verdict.sum(verdicts);
  }

  /** A reader of the directory sees one order, and a reader of the stream may see another. */
  private boolean keepsOrder(int lastOld, int old, int lastNew, int now) {
    return now > lastNew
        && (before.place(old) <= before.place(lastOld) || after.place(now) > after.place(lastNew));
  }

  private void compareItem(Entry item, Headers old, Headers now) {
    for (Aspect aspect : ASPECTS) {
      if (!aspect.of.apply(old).equals(aspect.of.apply(now))) {
        problem(rewritten.location(item), "it differs in its " + aspect.name);
        return;
      }
    }
    // The JDK ignores the method in a local header, so an edit may correct a wrong one.
    int method = now.local().method();
    if (method != old.local().method() && method != now.central().method()) {
      problem(rewritten.location(item), "it differs in its compression method");
    } else if ((old.streams() && !now.streams())
        || (now.padding() != 0 && now.padding() != old.padding())) {
      doesNotStream(item);
    }
  }

  private void checkNewItems(List<Integer> added, int lastOld) {
    Set<String> newFolders = new HashSet<>();
    for (int position : added) {
      String name = newItems.get(position).name();
      for (int at = name.indexOf('/');
          at >= 0 && at < name.length() - 1;
          at = name.indexOf('/', at + 1)) {
        newFolders.add(name.substring(0, at + 1));
      }
    }
    for (int position : added) {
      Entry item = newItems.get(position);
      Headers headers = after.headers(position);
      if (item.index() < 0 && !newFolders.contains(item.name())) {
        problem(rewritten.location(item), "the folder is new, and holds no new file");
      } else if (position < lastOld) {
        problem(rewritten.location(item), "it is new, and does not come after the old entries");
      } else if (!headers.streams()
          || headers.padding() != 0
          || headers.local().method() != headers.central().method()
          || (headers.local().flags() & ENCRYPTED_FLAG) != 0) {
        doesNotStream(item);
      } else if (item.name().contains(GeneratedNames.BLOB_FOLDER)
          && item.index() >= 0
          && headers.central().method() != ZipEntry.STORED) {
        verdicts.add(Verdict.problem(rewritten.location(item), "the blob is not stored (rule F7)"));
      }
    }
  }

  private void doesNotStream(Entry item) {
    problem(rewritten.location(item), "a reader of the stream finds other than the directory says");
  }

  private void problem(String location, String what) {
    verdicts.add(Verdict.problem(location, what + " (rule G5)"));
  }
}
