package io.github.rodata.emitter.internal.report;

import static io.github.rodata.emitter.internal.model.Units.bytes;
import static io.github.rodata.emitter.internal.model.Units.count;
import static io.github.rodata.emitter.internal.model.Units.number;

import io.github.rodata.emitter.internal.model.Recording;
import io.github.rodata.emitter.internal.model.Setting;
import io.github.rodata.emitter.internal.model.Setting.Option;
import io.github.rodata.emitter.internal.model.ShellWords;
import io.github.rodata.emitter.internal.model.Units;
import io.github.rodata.emitter.internal.report.Section.Block;
import io.github.rodata.emitter.internal.report.Section.Command;
import io.github.rodata.emitter.internal.report.Section.Paragraph;
import io.github.rodata.emitter.internal.rewrite.plan.Estimate;
import io.github.rodata.emitter.internal.rewrite.result.HugeMethod;
import io.github.rodata.emitter.internal.rewrite.result.Input;
import io.github.rodata.emitter.internal.rewrite.result.RunResult;
import io.github.rodata.emitter.internal.rewrite.result.Scenario;
import io.github.rodata.emitter.internal.rewrite.result.Totals;
import io.github.rodata.emitter.internal.rewrite.result.Totals.Count;
import io.github.rodata.emitter.internal.rewrite.result.Use;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Words the answer to "is it worth it?" for each input. */
final class Recommendation {
  private static final int BRIEF_VERDICTS = 1;

  private final RunResult run;
  private final Stake stake;
  private final boolean brief;
  private final List<Block> blocks = new ArrayList<>();

  private Recommendation(RunResult run, boolean brief) {
    this.run = run;
    this.stake = Stake.of(run);
    this.brief = brief;
  }

  /**
   * Returns the section, with the inputs that gain the most first.
   *
   * @param brief whether to leave out all but the first verdicts and hints
   */
  static Section of(RunResult run, boolean brief) {
    Recommendation recommendation = new Recommendation(run, brief);
    if (run.inputs().size() == 1) {
      recommendation.one(run.inputs().get(0));
    } else {
      recommendation.several();
    }
    recommendation.assumptions();
    Caveats.unread(run.totals()).ifPresent(recommendation::say);
    run.warnings().forEach(recommendation::say);
    return new Section("Recommendation", recommendation.blocks);
  }

  private void say(String text) {
    blocks.add(new Paragraph(text));
  }

  private void one(Input input) {
    Caveats.holders(input).ifPresent(this::say);
    if (input.totals().classes() == 0) {
      say("No verdict for " + input.path() + ": no class was read.");
    } else {
      verdict(Advice.on(input));
    }
    Shares.signed(input.shares()).ifPresent(this::say);
  }

  private void several() {
    List<Advice> promising = new ArrayList<>();
    int empty = 0;
    int rewritten = 0;
    for (Input input : run.inputs()) {
      Advice advice = Advice.on(input);
      empty += input.totals().classes() == 0 ? 1 : 0;
      rewritten += input.totals().get(Count.REWRITTEN_CLASSES) > 0 ? 1 : 0;
      if (stake.isWorthIt(advice) || !stake.hints(advice).isEmpty()) {
        promising.add(advice);
      }
    }
    promising.sort(
        Comparator.comparing((Advice advice) -> stake.savesTime(advice.input()))
            .thenComparing(advice -> advice.best().gain())
            .reversed());
    int shown = brief ? Math.min(promising.size(), BRIEF_VERDICTS) : promising.size();
    promising.subList(0, shown).forEach(this::verdict);
    if (shown < promising.size()) {
      say("The full analysis has advice on " + count(promising.size() - shown, "more input") + ".");
    }
    int all = run.inputs().size();
    int hopeless = all - promising.size() - empty;
    if (hopeless > 0) {
      String which = hopeless == all ? "any of the inputs" : count(hopeless, "other input");
      String read = run.totals().unread().isEmpty() ? "" : ", as far as they were read";
      say(
          "Not worth it for "
              + which
              + read
              + ": "
              + (stake.gain() > 0 && !stake.isInProportion(stake.gain())
                  ? outOfProportion(stake.gain())
                  : tooLittle()));
    }
    if (empty > 0) {
      say("No verdict for " + count(empty, "input") + " in which no class was read.");
    }
    if (rewritten > 0) {
      say("Rewritten already: " + count(rewritten, "input") + ". The figures cover what is left.");
    }
  }

  private void verdict(Advice advice) {
    Input input = advice.input();
    boolean worthIt = stake.isWorthIt(advice);
    List<Scenario> hints = stake.hints(advice);
    if (worthIt) {
      Advice toFollow = stake.toFollow(advice);
      List<String> costs = Flags.costs(input.chosen().options(), toFollow.best().options());
      if (input.signed()) {
        costs.add("the jar loses its signatures");
      }
      List<String> gains = new ArrayList<>();
      if (stake.savesTime(input)) {
        gains.add(timeSaved(input));
      }
      if (stake.freesMemory(advice)) {
        gains.add(memoryFreed(advice.best()));
      }
      say(
          ("Worth it for " + input.path() + ": " + String.join(" Also ", gains))
              + (costs.isEmpty() ? "" : " Note that " + String.join(", and ", costs) + "."));
      blocks.addAll(howToRewrite(toFollow));
    } else {
      String what =
          input.totals().unread().isEmpty()
              ? input.path().toString()
              : "the " + count(input.totals().classes(), "class") + " read in " + input.path();
      say("Not worth it for " + what + (hints.isEmpty() ? ": " : " as it is: ") + whyNot(advice));
    }
    boolean needsNoHint = brief && worthIt && run.inputs().size() > 1;
    hints.stream()
        .limit(needsNoHint ? 0 : brief ? 1 : Long.MAX_VALUE)
        .forEach(hint -> say("Adding " + advice.describe(hint)));
  }

  private String timeSaved(Input input) {
    return ("splitting wins most of the "
            + Units.percent(Stake.hotSamples(input.totals()), stake.samples()))
        + " of the samples that are in methods too large for the JIT, once the program is warm.";
  }

  private String memoryFreed(Scenario best) {
    Estimate estimate = best.estimate();
    return ("an estimated " + best.gainInWords() + " less memory, " + share(estimate.leastGain()))
        + (", and " + bytes(Math.abs(estimate.growth())))
        + (estimate.growth() > 0 ? " more on disk." : " less on disk.")
        + (" A cold start changes by " + Units.signedMillis(estimate.nanos()))
        + ", and fares worse with a class-data archive or an AOT cache.";
  }

  private String whyNot(Advice advice) {
    Estimate estimate = advice.best().estimate();
    if (!advice.isNoticeable()) {
      return tooLittle();
    }
    return advice.paysByItself()
        ? outOfProportion(stake.gain())
        : ("an estimated " + bytes(estimate.leastGain()) + " less memory does not make up for ")
            + (Units.signedMillis(estimate.nanos()) + " in a cold JVM.");
  }

  private String outOfProportion(long gain) {
    return ("an estimated " + bytes(gain) + " less memory is " + share(gain))
        + (", and it takes " + Stake.MEMORY_PERCENT + "% to matter.");
  }

  private String share(long gain) {
    return Units.percent(gain, stake.classBytes())
        + " of the "
        + bytes(stake.classBytes())
        + " of classes";
  }

  /** Says what the verdict rests on, and how to do without a guess. */
  private void assumptions() {
    Totals totals = run.totals();
    Use use = totals.use();
    if (use != null) {
      if (use.recording().listsClasses()) {
        say(
            "This counts the "
                + number(use.classes())
                + " of "
                + count(totals.classes(), "class")
                + " that the recording loaded.");
      }
      if (stake.samples() > 0
          && !totals.hugeMethods().stream().allMatch(HugeMethod::isInitializer)
          && run.inputs().stream().noneMatch(stake::savesTime)) {
        say(
            "Splitting is not worth it: the methods that can be split have "
                + Units.percent(stake.hotSamples(), stake.samples())
                + " of the samples, and it takes "
                + Stake.TIME_PERCENT
                + "% to matter.");
      }
      return;
    }
    long huge = totals.hugeMethods().stream().filter(HugeMethod::isSplit).count();
    List<String> guesses = new ArrayList<>();
    if (stake.gain() > 0) {
      guesses.add("assumes that every class is loaded, and one that is not frees nothing");
    }
    if (huge > 0) {
      guesses.add("leaves out speed, since size does not say whether a huge method is hot");
    }
    if (!guesses.isEmpty()) {
      say(
          "This "
              + String.join(". It ", guesses)
              + ". To know, record typical work, and add "
              + Option.RECORDING.to("app.jfr").spell(run.whole().syntax())
              + ":");
      blocks.add(new Command("java " + Recording.OPTION + " ..."));
    }
  }

  private List<Block> howToRewrite(Advice advice) {
    return switch (advice.best().options().settingSyntax()) {
      case COMMAND_LINE -> List.of(new Command(ShellWords.line(advice.command(run.inputs()))));
      case GRADLE -> inABuild(advice, "The task assemble", "rodata { ", " }");
      case MAVEN -> inABuild(advice, "The goal rewrite", "<configuration>", "</configuration>");
    };
  }

  /** A build has its settings already, so only those that must change are named. */
  private static List<Block> inABuild(Advice advice, String step, String open, String close) {
    Input input = advice.input();
    List<Setting> changes = Flags.between(input.chosen().options(), advice.optionsToRun());
    return changes.isEmpty()
        ? List.of(new Paragraph(step + " does that with the settings as they are."))
        : List.of(
            new Paragraph(step + " does that once you add:"),
            new Command(open + Setting.spell(changes, input.syntax()) + close));
  }

  private static String tooLittle() {
    return "the estimated gain in memory is under " + bytes(Advice.NOTICEABLE_BYTES) + ".";
  }
}
