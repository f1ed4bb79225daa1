package io.github.rodata.emitter.internal.report;

import static io.github.rodata.emitter.internal.model.Units.bytes;
import static io.github.rodata.emitter.internal.model.Units.count;
import static io.github.rodata.emitter.internal.model.Units.number;

import io.github.rodata.emitter.Analysis;
import io.github.rodata.emitter.Options;
import io.github.rodata.emitter.SettingSyntax;
import io.github.rodata.emitter.internal.model.Setting;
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
import io.github.rodata.emitter.internal.rewrite.result.Use;
import io.github.rodata.splitter.JvmLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Whether a rewrite pays, for speed and for memory. All inputs count as one program, and no rule
 * looks at its size, so a library gets the same answer however it is packed.
 */
final class Recommendation {
  /** Below this share of the time, what splitting wins is lost in the noise of a run. */
  private static final int TIME_PERCENT = 10;

  private enum Answer {
    YES,
    NO,
    UNKNOWN;

    Line because(String reason) {
      return new Line(this, reason);
    }
  }

  private record Line(Answer answer, String reason) {
    Block about(String topic) {
      return new Section.Headline(topic + ": " + answer.name().toLowerCase(Locale.ROOT), reason);
    }
  }

  private final RunResult run;
  private final Advice advice;
  private final Line speed;
  private final Line memory;

  Recommendation(RunResult run) {
    this.run = run;
    advice = Advice.on(run.whole());
    Line unread = Answer.UNKNOWN.because("No class was read.");
    speed = run.totals().classes() == 0 ? unread : speed(run.whole());
    memory = run.totals().classes() == 0 ? unread : memory(advice.best(), run.totals().use());
  }

  private static Line speed(Input whole) {
    if (whole.chosen().options().methodLimit() > JvmLimits.COMPILED_BYTES) {
      return Answer.UNKNOWN.because("Your limit for methods is above what the JIT compiles.");
    }
    if (whole.totals().hugeMethods().stream().noneMatch(Recommendation::staysInterpreted)) {
      return Answer.NO.because("No method that runs more than once is too large for the JIT.");
    }
    List<HugeMethod> methods = curable(whole);
    Use use = whole.totals().use();
    if (use == null || !use.recording().ranksMethods()) {
      return methods.isEmpty()
          ? Answer.NO.because("The methods that are too large for the JIT cannot be split.")
          : Answer.UNKNOWN.because(
              "The JIT refuses "
                  + count(methods.size(), "method")
                  + " that can be split, and only a run shows what is hot.");
    }
    int hot = methods.stream().mapToInt(HugeMethod::samples).sum();
    int all = use.recording().samples();
    String share = "The methods to split have " + Units.percent(hot, all) + " of the samples";
    if (100L * hot >= (long) TIME_PERCENT * all) {
      return Answer.YES.because(share + ", and the JIT compiles them once split.");
    }
    return use.recording().hasPieces()
        ? Answer.UNKNOWN.because(share + ", but ran split, so the original has more.")
        : Answer.NO.because(share + ", and it takes " + TIME_PERCENT + "% to matter.");
  }

  private static boolean staysInterpreted(HugeMethod method) {
    return method.size() > JvmLimits.COMPILED_BYTES && !method.isInitializer();
  }

  /** Returns the methods that the JIT takes only after a rewrite. */
  private static List<HugeMethod> curable(Input input) {
    return input.totals().hugeMethods().stream()
        .filter(method -> staysInterpreted(method) && method.stays() == null)
        .toList();
  }

  private static Line memory(Scenario best, @Nullable Use use) {
    Estimate estimate = best.estimate();
    if (estimate.leastGain() <= 0) {
      return Answer.NO.because("No constant is sure to free memory by moving.");
    }
    String frees = "It frees an estimated " + bytes(estimate.leastGain());
    if (estimate.leastGain() < Analysis.WORTHWHILE_BYTES) {
      return Answer.NO.because(
          frees + ", and it takes " + bytes(Analysis.WORTHWHILE_BYTES) + " to matter.");
    }
    if (!estimate.paysForItsTime()) {
      return Answer.NO.because(
          frees + ", too little for " + Units.signedMillis(estimate.nanos()) + " in a cold JVM.");
    }
    return Answer.YES.because(
        ("It frees an estimated " + best.gainInWords())
            + (use != null && use.recording().listsClasses()
                ? " in the " + count(use.classes(), "class") + " that the recording loaded."
                : ", assuming that every class is loaded."));
  }

  /** Returns how to rewrite one input, if the verdict is yes and the input has a part in that. */
  Optional<Advice> toFollow(Input input) {
    int alternative = run.whole().alternatives().indexOf(advice.best());
    Scenario best = alternative < 0 ? input.chosen() : input.alternatives().get(alternative);
    boolean frees = memory.answer() == Answer.YES && best.estimate().leastGain() > 0;
    boolean hot =
        speed.answer() == Answer.YES && curable(input).stream().anyMatch(m -> m.samples() > 0);
    if (!frees && !hot) {
      return Optional.empty();
    }
    Scenario base = frees ? best : input.chosen();
    Options options = hot ? base.options() : base.options().toBuilder().recording(null).build();
    return Optional.of(
        new Advice(input, new Scenario(options, base.estimate(), base.gains()), List.of()));
  }

  /** Returns the two answers and what to do, with at most so many commands and hints. */
  Section section(int rows) {
    List<Block> blocks = new ArrayList<>(List.of(speed.about("Speed"), memory.about("Memory")));
    if (speed.answer() == Answer.UNKNOWN) {
      run.inputs().stream()
          .filter(input -> !curable(input).isEmpty())
          .findFirst()
          .map(input -> List.of("rodata", "measure", ShellWords.argument(input.path())))
          .ifPresent(
              words -> {
                blocks.add(new Paragraph("To find out about speed, let rodata run your program:"));
                blocks.add(new Command(ShellWords.line(words)));
              });
    }
    List<Advice> steps = run.inputs().stream().flatMap(input -> toFollow(input).stream()).toList();
    if (!steps.isEmpty()) {
      String topic = memory.answer() == Answer.YES ? "memory" : "speed";
      boolean both = memory.answer() == speed.answer();
      blocks.add(new Paragraph("Worth it for " + (both ? "both" : topic) + ". " + price(steps)));
      steps.stream().map(this::howToRewrite).distinct().limit(rows).forEach(blocks::add);
      if (steps.size() > rows && run.whole().syntax() == SettingSyntax.COMMAND_LINE) {
        blocks.add(
            new Paragraph("The whole analysis has " + number(steps.size() - rows) + " more."));
      }
    } else if (speed.answer() == Answer.NO) {
      blocks.add(new Paragraph("Leave it as it is."));
    }
    String lead = memory.answer() == Answer.YES ? "Adding " : "Worth it only at a price: adding ";
    advice.hints().stream()
        .filter(hint -> hint.estimate().leastGain() >= Analysis.WORTHWHILE_BYTES)
        .limit(rows)
        .forEach(hint -> blocks.add(new Paragraph(lead + advice.describe(hint))));
    Caveats.unread(run.totals()).ifPresent(text -> blocks.add(new Paragraph(text)));
    run.warnings().forEach(text -> blocks.add(new Paragraph(text)));
    return new Section("Verdict", blocks);
  }

  private String price(List<Advice> steps) {
    Estimate sum =
        steps.stream().map(step -> step.best().estimate()).reduce(Estimate.NOTHING, Estimate::plus);
    List<String> costs = new ArrayList<>();
    steps.forEach(step -> costs.addAll(Flags.costs(run.options(), step.best().options())));
    if (steps.stream().anyMatch(step -> step.input().signed())) {
      costs.add("a signed jar loses its signatures");
    }
    return (memory.answer() == Answer.YES
            ? ("The size changes by " + Units.signedBytes(sum.growth()) + ", and a cold start by ")
                + (Units.signedMillis(sum.nanos()) + ", or more with a class-data archive. ")
            : "")
        + (costs.isEmpty()
            ? ""
            : "Note that " + String.join(", and ", costs.stream().distinct().toList()) + ". ")
        + "To rewrite:";
  }

  /** A build has its settings already, so only those that must change are named. */
  private Block howToRewrite(Advice step) {
    SettingSyntax syntax = run.whole().syntax();
    if (syntax == SettingSyntax.COMMAND_LINE) {
      return new Command(ShellWords.line(step.command(run.inputs())));
    }
    String task = syntax == SettingSyntax.GRADLE ? "the task assemble" : "the goal rewrite";
    List<Setting> changes = Flags.between(run.options(), step.optionsToRun());
    return new Paragraph(
        changes.isEmpty()
            ? "Run " + task + " with the settings as they are."
            : "Add "
                + Setting.spell(changes, syntax)
                + " to rodata's settings, and run "
                + task
                + ".");
  }
}
