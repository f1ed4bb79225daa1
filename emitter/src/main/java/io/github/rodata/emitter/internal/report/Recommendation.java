package io.github.rodata.emitter.internal.report;

import static io.github.rodata.emitter.internal.model.Units.bytes;
import static io.github.rodata.emitter.internal.model.Units.count;

import io.github.rodata.emitter.internal.report.Section.Block;
import io.github.rodata.emitter.internal.report.Section.Command;
import io.github.rodata.emitter.internal.report.Section.Paragraph;
import io.github.rodata.emitter.internal.rewrite.plan.Estimate;
import io.github.rodata.emitter.internal.rewrite.survey.Input;
import io.github.rodata.emitter.internal.rewrite.survey.Survey;
import java.util.ArrayList;
import java.util.List;

/** Words the answer to "is it worth it?" for each input. */
final class Recommendation {
  private static final int BRIEF_VERDICTS = 2;

  private final Survey survey;
  private final boolean brief;
  private final List<Block> blocks = new ArrayList<>();

  private Recommendation(Survey survey, boolean brief) {
    this.survey = survey;
    this.brief = brief;
  }

  /**
   * Returns the section, with the inputs that gain the most first.
   *
   * @param brief whether to leave out all but the first verdicts and hints
   */
  static Section of(Survey survey, boolean brief) {
    Recommendation recommendation = new Recommendation(survey, brief);
    if (survey.inputs().size() == 1) {
      recommendation.one(survey.inputs().get(0));
    } else {
      recommendation.several();
    }
    Caveats.unread(survey.totals()).ifPresent(recommendation::say);
    Input whole = survey.whole();
    whole.warnings().forEach(warning -> recommendation.say(BuildSettings.respell(whole, warning)));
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
    for (Input input : survey.inputs()) {
      Advice advice = Advice.on(input);
      empty += input.totals().classes() == 0 ? 1 : 0;
      rewritten += input.totals().surprises().rewrittenClasses() > 0 ? 1 : 0;
      if (advice.isWorthwhile() || !advice.hints().isEmpty()) {
        promising.add(advice);
      }
    }
    promising.sort((a, b) -> Long.compare(b.best().gain(), a.best().gain()));
    int shown = brief ? Math.min(promising.size(), BRIEF_VERDICTS) : promising.size();
    promising.subList(0, shown).forEach(this::verdict);
    if (shown < promising.size()) {
      say("The full analysis has advice on " + count(promising.size() - shown, "more input") + ".");
    }
    int all = survey.inputs().size();
    int hopeless = all - promising.size() - empty;
    if (hopeless > 0) {
      String which = hopeless == all ? "any of the inputs" : count(hopeless, "other input");
      String read = survey.totals().unread().isEmpty() ? "" : ", as far as they were read";
      say("Not worth it for " + which + read + ": " + tooLittle());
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
    if (advice.isWorthwhile()) {
      Estimate estimate = advice.best().estimate();
      List<String> costs = Flags.costs(input.chosen().options(), advice.best().options());
      if (input.totals().signed()) {
        costs.add("the jar loses its signatures");
      }
      say(
          ("Worth it for " + input.path() + ": an estimated " + advice.best().gainInWords())
              + (" less memory, and " + bytes(Math.abs(estimate.growth())))
              + (estimate.growth() > 0 ? " more on disk." : " less on disk.")
              + (costs.isEmpty() ? "" : " Note that " + String.join(", and ", costs) + "."));
      blocks.addAll(howToRewrite(advice));
    } else {
      String what =
          input.totals().unread().isEmpty()
              ? input.path().toString()
              : "the " + count(input.totals().classes(), "class") + " read in " + input.path();
      say(
          "Not worth it for "
              + what
              + (advice.hints().isEmpty() ? ": " : " as it is: ")
              + tooLittle());
    }
    boolean needsNoHint = brief && advice.isWorthwhile() && survey.inputs().size() > 1;
    advice.hints().stream()
        .limit(needsNoHint ? 0 : brief ? 1 : Long.MAX_VALUE)
        .forEach(hint -> say("Adding " + BuildSettings.respell(input, advice.describe(hint))));
  }

  private List<Block> howToRewrite(Advice advice) {
    return switch (advice.best().options().settingSyntax()) {
      case COMMAND_LINE -> List.of(new Command(Flags.line(advice.command(survey.inputs()))));
      case GRADLE -> inABuild(advice, "The task assemble", "rodata { ", " }");
      case MAVEN -> inABuild(advice, "The goal rewrite", "<configuration>", "</configuration>");
    };
  }

  /** A build has its settings already, so only those that must change are named. */
  private static List<Block> inABuild(Advice advice, String step, String open, String close) {
    Input input = advice.input();
    List<String> changes = Flags.between(input.chosen().options(), advice.optionsToRun());
    return changes.isEmpty()
        ? List.of(new Paragraph(step + " does that with the settings as they are."))
        : List.of(
            new Paragraph(step + " does that once you add:"),
            new Command(open + BuildSettings.respell(input, Flags.line(changes)) + close));
  }

  private static String tooLittle() {
    return "the estimated gain in memory is under " + bytes(Advice.NOTICEABLE_BYTES) + ".";
  }
}
