package io.github.rodata.emitter.internal.inspect.verify;

import io.github.rodata.emitter.Printable;
import java.util.ArrayList;
import java.util.List;

/**
 * What a comparison covered, and the problems that it found.
 *
 * @param identical the entries whose bytes are the same
 * @param classes the classes that were checked instruction by instruction
 * @param sites the loads from holders in them, and the calls that became their values in place
 * @param strippedSignatures the archives that lost their signatures
 * @param archives the archives of a collection that changed
 */
public record Verdict(
    List<String> problems,
    int identical,
    int classes,
    int sites,
    int droppedFields,
    int strippedSignatures,
    int splitMethods,
    List<Checked> archives) {
  /** What was checked in one archive of a collection. */
  public record Checked(String location, int classes, int sites, int splitMethods) {}

  static final Verdict NOTHING = new Verdict(List.of(), 0, 0, 0, 0, 0, 0, List.of());
  static final Verdict IDENTICAL = new Verdict(List.of(), 1, 0, 0, 0, 0, 0, List.of());
  static final Verdict STRIPPED = new Verdict(List.of(), 0, 0, 0, 0, 1, 0, List.of());

  static Verdict ofClass(int sites, int droppedFields, int splitMethods) {
    return new Verdict(List.of(), 0, 1, sites, droppedFields, 0, splitMethods, List.of());
  }

  static Verdict problem(String location, String what) {
    return new Verdict(
        List.of(Printable.escape(location + ": " + what)), 0, 0, 0, 0, 0, 0, List.of());
  }

  static Verdict sum(List<Verdict> verdicts) {
    List<String> problems = new ArrayList<>();
    int identical = 0;
    int classes = 0;
    int sites = 0;
    int droppedFields = 0;
    int strippedSignatures = 0;
    int splitMethods = 0;
    List<Checked> archives = new ArrayList<>();
    for (Verdict verdict : verdicts) {
      archives.addAll(verdict.archives);
      problems.addAll(verdict.problems);
      identical += verdict.identical;
      classes += verdict.classes;
      sites += verdict.sites;
      droppedFields += verdict.droppedFields;
      strippedSignatures += verdict.strippedSignatures;
      splitMethods += verdict.splitMethods;
    }
    return new Verdict(
        List.copyOf(problems),
        identical,
        classes,
        sites,
        droppedFields,
        strippedSignatures,
        splitMethods,
        List.copyOf(archives));
  }

  /** Returns this verdict with a row for its archive, unless that is a collection and has rows. */
  Verdict withRow(String location) {
    List<Checked> rows =
        archives.isEmpty()
            ? List.of(new Checked(location, classes, sites, splitMethods))
            : archives;
    return new Verdict(
        problems, identical, classes, sites, droppedFields, strippedSignatures, splitMethods, rows);
  }
}
