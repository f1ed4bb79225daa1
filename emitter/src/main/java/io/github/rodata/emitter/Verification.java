package io.github.rodata.emitter;

import io.github.rodata.emitter.internal.inspect.verify.Verdict;
import java.util.List;
import java.util.Locale;

/** The result of checking a rewritten archive against its original. */
public final class Verification {
  private static final int PROBLEMS_SHOWN = 50;

  private final Verdict verdict;
  private final boolean sameFile;

  Verification(Verdict verdict, boolean sameFile) {
    this.verdict = verdict;
    this.sameFile = sameFile;
  }

  /** Returns whether no problem was found. */
  public boolean passed() {
    return verdict.problems().isEmpty();
  }

  /** Returns one line for each problem, which names {@code archive!entry}. */
  public List<String> problems() {
    return verdict.problems();
  }

  /** Returns what was checked and what is wrong, as lines for a terminal or a build log. */
  public String summary() {
    StringBuilder text = new StringBuilder();
    if (sameFile) {
      text.append("Nothing was compared: the original and the output are the same file.\n");
      text.append("Rewrite to another path, or keep a copy of the original, and give both.\n");
    }
    if (sameFile && passed()) {
      text.append("Its holders are whole, for ");
      text.append(count(verdict.sites(), "moved site", "moved sites")).append(".\n");
    } else if (passed()) {
      text.append("Verified: ").append(count(verdict.sites(), "moved site", "moved sites"));
      text.append(andSplits(verdict.splitMethods()));
      text.append(" in ").append(count(verdict.classes(), "class", "classes"));
      text.append(
          verdict.splitMethods() > 0
              ? ". Each does what it did"
              : ". Each gives its original value");
      text.append(", and no other code changed.\n");
      for (Verdict.Checked archive : verdict.archives()) {
        text.append("  ").append(Printable.escape(archive.location())).append(": ");
        text.append(count(archive.sites(), "site", "sites"));
        text.append(andSplits(archive.splitMethods())).append(" in ");
        text.append(count(archive.classes(), "class", "classes")).append('\n');
      }
      text.append(count(verdict.identical(), "other entry is", "other entries are"));
      text.append(" the same, byte for byte.\n");
    } else {
      text.append("Not verified: ").append(count(problems().size(), "problem", "problems"));
      text.append(problems().size() > PROBLEMS_SHOWN ? ", of which the first are:\n" : ":\n");
      problems().stream().limit(PROBLEMS_SHOWN).forEach(line -> text.append("  " + line + "\n"));
      text.append(
          "Check that the original comes first, and that --formats is as in the rewrite.\n");
    }
    if (verdict.droppedFields() > 0) {
      text.append(
          count(verdict.droppedFields(), "private constant field", "private constant fields"));
      text.append(" that no code reads went, as --drop-constants allows.\n");
    }
    if (verdict.strippedSignatures() > 0) {
      text.append("The signatures went, as --strip-signatures allows.\n");
    }
    return text.toString();
  }

  private static String andSplits(int methods) {
    return methods == 0 ? "" : " and " + count(methods, "split method", "split methods");
  }

  private static String count(int number, String one, String many) {
    return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? one : many);
  }
}
