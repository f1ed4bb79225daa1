package io.github.rodata.emitter.internal.report;

import static io.github.rodata.emitter.internal.model.Units.bytes;
import static io.github.rodata.emitter.internal.model.Units.count;
import static io.github.rodata.emitter.internal.model.Units.number;
import static io.github.rodata.emitter.internal.model.Units.signedBytes;
import static io.github.rodata.emitter.internal.report.Table.figure;
import static io.github.rodata.emitter.internal.report.Table.words;
import static java.util.Objects.requireNonNull;

import io.github.rodata.emitter.Printable;
import io.github.rodata.emitter.Threshold;
import io.github.rodata.emitter.internal.model.Setting;
import io.github.rodata.emitter.internal.model.Setting.Option;
import io.github.rodata.emitter.internal.model.Units;
import io.github.rodata.emitter.internal.rewrite.literal.Reason;
import io.github.rodata.emitter.internal.rewrite.plan.Estimate;
import io.github.rodata.emitter.internal.rewrite.result.Amount;
import io.github.rodata.emitter.internal.rewrite.result.HugeMethod;
import io.github.rodata.emitter.internal.rewrite.result.Input;
import io.github.rodata.emitter.internal.rewrite.result.LiteralTotals;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import io.github.rodata.emitter.internal.rewrite.result.Scenario;
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import io.github.rodata.emitter.internal.rewrite.result.Totals.Count;
import io.github.rodata.emitter.internal.rewrite.result.Unread;
import io.github.rodata.splitter.JvmLimits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The account of a rewrite, short enough for a build log: what moved, what stayed, what it did. */
final class Summary {
  private static final int CLASSES_SHOWN = 5;
  private static final int UNREAD_SHOWN = 3;

  /** The threshold to suggest for forcing a move, where any literal is longer. */
  private static final int FORCING_THRESHOLD = 100;

  private final RunResult run;
  private final Input input;
  private final Totals totals;
  private final LiteralTotals literals;
  private final Threshold threshold;
  private final List<String> lines = new ArrayList<>();

  private Summary(RunResult run) {
    this.run = run;
    this.input = run.whole();
    this.totals = input.totals();
    this.literals = run.literals();
    this.threshold = input.chosen().options().threshold();
  }

  static String of(RunResult run) {
    Input input = run.whole();
    Summary summary = new Summary(run);
    summary.heading(run.inputs());
    summary.moved();
    summary.stayed();
    summary.lines.addAll(HugeMethods.summary(input));
    summary.unread();
    summary.changes();
    summary.effect();
    summary.hints();
    summary.surprises();
    StringBuilder text = new StringBuilder();
    for (String line : summary.lines) {
      text.append(Printable.escape(line)).append('\n');
    }
    return text.toString();
  }

  private void heading(List<Input> inputs) {
    boolean inPlace = inputs.stream().allMatch(each -> each.path().equals(each.output()));
    if (inputs.size() == 1) {
      lines.add(input.path() + (inPlace ? " (in place)" : " -> " + input.output()));
      return;
    }
    List<Path> folders =
        inputs.stream()
            .map(each -> requireNonNull(each.output()).resolveSibling(""))
            .distinct()
            .toList();
    boolean oneFolder = folders.size() == 1 && !folders.get(0).toString().isEmpty();
    lines.add(
        count(inputs.size(), "input")
            + (inPlace ? " (in place)" : oneFolder ? " -> " + folders.get(0) : ""));
  }

  private void moved() {
    Amount total = literals.total();
    if (total.movedLiterals() == 0 && totals.hugeMethods().stream().anyMatch(HugeMethod::isSplit)) {
      lines.add("No literal moved.");
    } else if (total.movedLiterals() == 0) {
      nothingMoved();
    } else if (input.shares().isEmpty()) {
      movedByClass(total);
    } else {
      lines.add(
          (whatMoved(total) + " out of " + count(literals.classesWithMoves(), "class") + " in ")
              + (number(Shares.changing(input.shares()).size()) + " of ")
              + (count(input.shares().size(), "archive") + ":"));
    }
    if (!Shares.changing(input.shares()).isEmpty()) {
      lines.addAll(Shares.table(input.shares(), Integer.MAX_VALUE).lines());
    }
    Shares.signed(input.shares()).ifPresent(lines::add);
  }

  private String whatMoved(Amount total) {
    return ("Moved " + Units.literals(total.movedLiterals(), literals.arrays().movedLiterals()))
        + (" (" + bytes(total.movedBytes()) + ")");
  }

  private void movedByClass(Amount total) {
    lines.add(
        (whatMoved(total) + " out of " + number(literals.classesWithMoves()))
            + (" of " + count(totals.classes(), "class") + ":"));
    Table table = amounts();
    Amount shown = Amount.NONE;
    List<LiteralTotals.Owner> owners = literals.largestMoves();
    // A last row that sums up one class would take the same room as naming it.
    int rows = owners.size() <= CLASSES_SHOWN + 1 ? owners.size() : CLASSES_SHOWN;
    for (LiteralTotals.Owner owner : owners.subList(0, rows)) {
      Amount amount = owner.amount();
      table.add(bytes(amount.movedBytes()), number(amount.movedLiterals()), owner.className());
      shown = shown.plus(amount);
    }
    if (literals.classesWithMoves() > rows) {
      table.add(
          bytes(total.movedBytes() - shown.movedBytes()),
          number(total.movedLiterals() - shown.movedLiterals()),
          "in " + number(literals.classesWithMoves() - rows) + " more classes");
    }
    lines.addAll(table.lines());
  }

  private static Table amounts() {
    return new Table(figure(""), figure(""), words(""));
  }

  private void nothingMoved() {
    int longest = totals.sizes().longestLiteral();
    String start = "Nothing moved: ";
    if (totals.classes() == 0) {
      lines.add(start + "no class file was read.");
    } else if (totals.get(Count.REWRITTEN_CLASSES) > 0) {
      lines.add(start + "the input has holders already, and a rewrite does not change those.");
      lines.add("  To try other options, start from the original.");
    } else if (literals.arrays().literals() > 0 && longest <= FORCING_THRESHOLD) {
      lines.add(start + "it has no long string literal, and each array has a reason to stay.");
    } else if (longest == 0 && totals.get(Count.GENERATED_CLASSES) > 0) {
      lines.add(start + "all of its text is in holders.");
    } else if (longest == 0) {
      lines.add(
          start + "there is no string literal in its " + count(totals.classes(), "class") + ".");
    } else if (threshold.equals(Threshold.OFF)) {
      lines.add(start + "the threshold is off. " + autoPays());
    } else if (noThresholdWouldHelp()) {
      lines.add(start + "each large literal has a reason to stay.");
    } else if (threshold.equals(Threshold.AUTO)) {
      lines.add(start + "no class has enough large text to pay for moving it.");
      suggestThreshold(longest);
    } else if (longest <= threshold.length().getAsInt()) {
      lines.add(start + "no literal is longer than the threshold of " + threshold + ".");
      suggestThreshold(longest);
    } else {
      // The longest constant is unused, or is a concatenation recipe made of shorter pieces.
      lines.add(start + "no literal in use is longer than the threshold of " + threshold + ".");
      lines.add("  To force a move, try a lower " + Option.THRESHOLD.spell(input.syntax()) + ".");
    }
  }

  private String autoPays() {
    return spell(Option.THRESHOLD.to(Threshold.AUTO)) + " moves what pays.";
  }

  private String spell(Setting setting) {
    return setting.spell(input.syntax());
  }

  private void suggestThreshold(int longest) {
    lines.add(
        ("  The longest literal has " + count(longest, "character") + ". To force a move, try ")
            + (spell(Option.THRESHOLD.to(longest > FORCING_THRESHOLD ? FORCING_THRESHOLD : 0))
                + "."));
  }

  /** Returns whether the literals that matter are held back by something other than their size. */
  private boolean noThresholdWouldHelp() {
    // With the automatic threshold, most classes were not parsed: only the longest literal tells.
    int matters = threshold.equals(Threshold.AUTO) ? totals.sizes().longestLiteral() : 0;
    boolean pinned = threshold.equals(Threshold.of(0));
    for (LiteralTotals.Stay stay : literals.stays()) {
      if (stay.reason() == Reason.DOES_NOT_PAY) {
        return false;
      }
      pinned |=
          stay.reason() != Reason.BELOW_THRESHOLD
              && stay.largest().finding().value().size() >= matters;
    }
    return pinned;
  }

  private void stayed() {
    Table table = amounts();
    Amount sum = Amount.NONE;
    for (LiteralTotals.Stay stay : literals.stays()) {
      // A rewrite does not parse a class for its short literals, so their count would mislead.
      if (stay.reason() != Reason.BELOW_THRESHOLD) {
        Amount amount = stay.amount();
        Setting remedy = stay.reason().remedy();
        String why =
            stay.reason().explanation() + (remedy == null ? "" : " (see " + spell(remedy) + ")");
        table.add(bytes(amount.bytes()), number(amount.literals()), why);
        sum = sum.plus(amount);
      }
    }
    if (sum.literals() > 0) {
      lines.add(count(sum.literals(), "literal") + " (" + bytes(sum.bytes()) + ") stayed:");
      lines.addAll(table.lines());
    }
  }

  private void unread() {
    Map<String, Unread> unread = totals.unread();
    if (unread.isEmpty()) {
      return;
    }
    lines.add("Copied " + count(unread.size(), "file") + " without looking for literals:");
    int shown = 0;
    for (Map.Entry<String, Unread> entry : unread.entrySet()) {
      if (shown++ == UNREAD_SHOWN) {
        String report = spell(Option.REPORT.to("FILE"));
        lines.add("  and " + number(unread.size() - UNREAD_SHOWN) + " more (see " + report + ")");
        break;
      }
      lines.add("  " + entry.getKey() + ": " + entry.getValue().explanation());
    }
  }

  private void changes() {
    if (literals.folds() > 0) {
      lines.add("Decoded " + count(literals.folds(), "call") + " at build time.");
    }
    if (totals.get(Count.FIELDS_DROPPED) > 0) {
      lines.add(
          "Dropped " + count(totals.get(Count.FIELDS_DROPPED), "private constant field") + ".");
    }
    if (totals.get(Count.FILES_REMOVED) > 0) {
      lines.add(
          "Removed "
              + count(totals.get(Count.FILES_REMOVED), "unused file")
              + " of an earlier run.");
    }
    if (input.written().signaturesStripped()) {
      lines.add("Removed the signatures: sign the output again if it needs them.");
    }
  }

  private void effect() {
    long before = input.written().sizeBefore();
    if (!input.written().changed()) {
      lines.add("Size: " + number(before) + " bytes, unchanged.");
      return;
    }
    long growth = input.written().sizeAfter() - before;
    lines.add(
        ("Size: " + number(before) + " -> " + number(input.written().sizeAfter()) + " bytes (")
            + (signedBytes(growth) + ", ")
            + ((growth > 0 ? "+" : "") + Units.percent(growth, before) + "), with ")
            + (count(totals.get(Count.FILES_ADDED), "generated file") + "."));
    Estimate estimate = input.chosen().estimate();
    if (estimate.literals() > 0) {
      long least = estimate.leastGain();
      lines.add(
          ("Estimated memory, with "
                  + (totals.use() == null ? "those" : "the recorded")
                  + " classes in use: ")
              + (least >= 0
                  ? "at least "
                      + bytes(least)
                      + " less, and up to "
                      + bytes(estimate.mostGain())
                      + "."
                  : "from "
                      + signedBytes(-least)
                      + " to "
                      + signedBytes(-estimate.mostGain())
                      + "."));
      lines.add(
          "Estimated time to load and use them in a cold JVM: "
              + Units.signedMillis(estimate.nanos())
              + ".");
    }
  }

  private void surprises() {
    int callers = totals.get(Count.CLASSES_CALLING_LITERALS);
    if (callers > 0) {
      lines.add(
          "Note: calls of Literals remain in "
              + count(callers, "class")
              + ", so rodata-runtime is needed at run time.");
    }
    lines.addAll(run.warnings());
    lines.addAll(run.notes());
  }

  private void hints() {
    if (input.chosen().gain() < 0 && threshold.length().isPresent()) {
      lines.add("Hint: this can cost more memory than it frees. " + autoPays());
    }
    int huge = totals.sizes().huge();
    if (huge > 0 && !input.written().changed() && input.chosen().options().methodLimit() == 0) {
      lines.add(
          ("Hint: the JIT refuses " + count(huge, "method") + " here for size. Splitting, with ")
              + (spell(Option.METHOD_LIMIT.to(JvmLimits.COMPILED_BYTES))
                  + ", speeds up one that runs often."));
    }
    Advice advice = Advice.on(input);
    for (Scenario hint : advice.hints()) {
      lines.add("Hint: " + advice.describe(hint));
    }
  }
}
